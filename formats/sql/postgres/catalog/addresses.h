#pragma once

#include "formats/sql/postgres/catalog/lookup.h"

namespace migrascope::sql::postgres {

/// Finds the relation that a statement names as `objectType` (OBJECT_TABLE, OBJECT_INDEX and so on), and refuses one
/// of another kind. With `lenient`, as in ALTER, OBJECT_TABLE stands for any relation.
Relation locateRelation(const Execution &run, std::string_view objectType, const Name &name, bool missingOk,
                        bool lenient);

/// Finds what DROP, COMMENT or ALTER names. Nothing if it is missing, or of a kind that is not tracked.
std::optional<Dependency> locate(const Execution &run, std::string_view objectType, Ast object, bool missingOk);

/// A trigger, policy or rule.
NamedObjectPtr locateOwned(const Execution &run, NamedObject::Kind kind, const Table &table, const QString &name,
                           bool missingOk);

bool isRelationType(std::string_view objectType);
/// The kind of object that belongs to a table, if `objectType` names one.
std::optional<NamedObject::Kind> ownedKindOf(std::string_view objectType);

} // namespace migrascope::sql::postgres
