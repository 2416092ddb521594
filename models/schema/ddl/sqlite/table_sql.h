#pragma once

#include "models/schema/ddl/transition.h"

/// The text of tables and their parts.
namespace migrascope::ddl::sqlite {

QString nameSql(const QString &name);

/// Without the keys and checks that are about it.
QString columnSql(const Column &column);
QString constraintSql(const Schema &schema, const Constraint &constraint);
/// With the keys and checks that stand in its definition.
QString columnSql(const Schema &schema, const Table &table, const Column &column);
QString tableSql(const Schema &schema, const Table &table, const QString &name);
QString indexSql(const Table &table, const Index &index);
QString viewSql(const Table &view);

/// The column with which ADD COLUMN made this constraint, and with which it goes; else null.
const Column *columnHolding(const Table &table, const Constraint &constraint);
/// ADD COLUMN takes no other default.
bool isConstant(const QString &value);
/// A virtual table keeps its contents in it, and makes and drops it.
bool isShadowTable(const Schema &schema, const Table &table);

} // namespace migrascope::ddl::sqlite
