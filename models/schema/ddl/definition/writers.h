#pragma once

#include "models/schema/ddl/ddl.h"

/// What definitionOf() chooses among. Each gives whole statements or comments.
namespace migrascope::ddl {

QStringList postgresDefinition(const Schema &schema, const Table &table);
QStringList postgresDefinition(const Schema &schema, const NamedObject &object);
QStringList neutralDefinition(const Schema &schema, const Table &table);
QStringList neutralDefinition(const Schema &schema, const NamedObject &object);

/// `CREATE TYPE`, with a line for each value.
QString enumDefinition(const NamedObject &type);

} // namespace migrascope::ddl
