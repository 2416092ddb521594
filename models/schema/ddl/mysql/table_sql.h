#pragma once

#include "models/schema/ddl/transition.h"

/// The text of tables and their parts.
namespace migrascope::ddl::mysql {

QString nameSql(const QString &name);
QString nameSql(const Table &table);

/// With the checks that stand in its definition.
QString columnSql(const Table &table, const Column &column);
/// Equal for columns that differ at most in their names, whatever their tables' character sets.
QString shapeOf(const Table &table, const Column &column);
QString indexSql(const Index &index);
/// A foreign key or a check. A check is left without a name if that is how it gets its own.
QString constraintSql(const Schema &schema, const Table &table, const Constraint &constraint);
/// A check that is no part of a column's definition.
bool isTableCheck(const Constraint &constraint);
/// MariaDB made the name up, and MySQL would have made up another.
bool hasMadeUpName(const Constraint &check);
/// The foreign key that makes this index by itself, or null.
const Constraint *keyMaking(const Table &table, const Index &index);

/// The options that take `was` to `now`, partitioning aside.
QStringList optionsSql(const Table &was, const Table &now);
QString partitioningSql(const Table &table);
/// CREATE TABLE, without the constraints that are `postponed`.
QString tableSql(const Schema &schema, const Table &table, const QList<ObjectId> &postponed = {});

} // namespace migrascope::ddl::mysql
