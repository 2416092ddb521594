#pragma once

#include "models/schema/ddl/transition.h"

/// The text of all that has no columns.
namespace migrascope::ddl::postgres {

/// `FUNCTION`, `DOMAIN`, `SCHEMA` and so on.
QString keywordOf(const NamedObject &object);
/// What follows DROP, ALTER or COMMENT ON: `FUNCTION f(integer)`, `TRIGGER t ON orders`.
QString addressOf(const Schema &schema, const NamedObject &object);
/// COMMENT ON, for anything.
QString commentSql(const Schema &schema, const Key &key);

QString sequenceTypeOf(const NamedObject &sequence);
/// All but its type and owner.
QString sequenceOptionsSql(const NamedObject &sequence);

/// Without its comment, and a sequence without its owner.
Statements creationOf(const Schema &schema, const NamedObject &object);
/// The two have one identity, and by now one name.
Statements alterationOf(const Schema &schema, const NamedObject &from, const NamedObject &to);

} // namespace migrascope::ddl::postgres
