#pragma once

#include "models/schema/ddl/transition.h"

/// The text of tables and their parts.
namespace migrascope::ddl::postgres {

QString nameSql(const QString &name);
QString nameSql(const QString &space, const QString &name);
QString nameSql(const Table &table);
/// `TABLE`, `MATERIALIZED VIEW`, `TYPE` and so on.
QString keywordOf(const Table &table);
/// `ALTER TABLE name `.
QString alterSql(const Table &table);
/// `COLUMN`, or `ATTRIBUTE`.
QString columnKeyword(const Table &table);

bool isPartition(const Table &table);
bool isGenerated(const Column &column);
/// The table or object that is the column's type, or 0.
ObjectId typeIdOf(const Schema &schema, const Column &column);
/// The composite type of a typed table, or null.
TablePtr rowTypeOf(const Schema &schema, const Table &table);
const Index *indexBehind(const Table &table, const Constraint &key);
/// The default of a serial column.
QString nextValueSql(const NamedObject &sequence);
/// The sequence that an identity or serial column makes by itself, or null.
NamedObjectPtr impliedSequence(const Schema &schema, const Table &table, const Column &column);

QString typeSql(const Column &column);
QString identitySql(const Schema &schema, const Table &table, const Column &column);
/// With `makesSequence`, a column that was serial is written so.
QString columnSql(const Schema &schema, const Table &table, const Column &column, bool makesSequence);
/// From `CONSTRAINT name` on, without NOT VALID.
QString constraintSql(const Schema &schema, const Table &table, const Constraint &constraint);
QString indexSql(const Table &table, const Index &index);
/// ` WITH (fillfactor = 70)`, or nothing.
QString storageSql(const Entity &entity);
/// What ends CREATE TABLE: its partitioning, storage and server.
QString lastClausesSql(const Table &table);
/// The clauses of ALTER TABLE for row security and the replica identity.
QStringList accessClauses(const Table &was, const Table &now);
QString boundSql(const Table &partition);
QString viewSql(const Table &view, bool replaces);

} // namespace migrascope::ddl::postgres
