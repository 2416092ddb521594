#pragma once

#include "formats/rorm/model/model.h"
#include "models/schema/dialect.h"
#include "models/schema/schema.h"

namespace migrascope::rorm {

/// Appends the field's column, with its keys and their indexes under the names that the engine gives them.
void addColumn(Table &table, const Field &field, Dialect dialect, const Schema &schema);
/// Takes the column's keys and indexes with it.
void removeColumn(Table &table, ObjectId column);
/// SQLite names the indexes behind keys after their table, also when that is renamed.
void renameTable(Table &table, const QString &name, Dialect dialect);

/// `CURRENT_DATE` and so on.
QString currentTimeFor(const QString &type);

/// SQLite stores it as INTEGER, so as a primary key it is the row id and has no index.
bool isSqliteInteger(const QString &type);

bool covers(const QList<Reference> &columns, ObjectId column);

/// What rorm adds on PostgreSQL: the check that limits a `text` column, and the type of a `choices` column.
Constraint lengthCheck(const QString &table, const QString &column, const Node &length);
NamedObject choicesType(const QString &table, const Field &field);

/// The name as the engine stores it.
QString storedName(const QString &name, Dialect dialect);

} // namespace migrascope::rorm
