#include "models/schema/ddl/definition/definition.h"

#include "models/schema/ddl/comments.h"
#include "models/schema/ddl/definition/writers.h"
#include "models/schema/ddl/mysql/object_sql.h"
#include "models/schema/ddl/mysql/table_sql.h"
#include "models/schema/ddl/sqlite/table_sql.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::ddl {
namespace {

QStringList mySqlDefinition(const Schema &schema, const Table &table)
{
    return {terminated(table.isView() ? "CREATE" + mysql::viewSql(table) : mysql::tableSql(schema, table))};
}

QStringList sqliteDefinition(const Schema &schema, const Table &table)
{
    QStringList statements{
        terminated(table.isView() ? sqlite::viewSql(table) : sqlite::tableSql(schema, table, table.name))};
    for (const Index &index : table.indexes) {
        if (!index.backsConstraint)
            statements << terminated(sqlite::indexSql(table, index));
    }
    return statements;
}

QStringList tableDefinition(const Schema &schema, const Table &table, const Notation &notation)
{
    QStringList statements = notation.isNeutral || !notation.dialect ? neutralDefinition(schema, table)
                             : notation.dialect == Dialect::Postgres ? postgresDefinition(schema, table)
                             : notation.dialect == Dialect::MySql    ? mySqlDefinition(schema, table)
                                                                     : sqliteDefinition(schema, table);
    if (table.hasUnknownColumns && !table.isView())
        statements << commented(Tr::tr("It may have more columns than these."));
    return statements;
}

QStringList objectDefinition(const Schema &schema, const NamedObject &object, const Notation &notation)
{
    if (!notation.dialect || isOutsideSql(*notation.dialect, object))
        return neutralDefinition(schema, object);
    if (notation.dialect == Dialect::Postgres)
        return postgresDefinition(schema, object);
    if (notation.dialect == Dialect::Sqlite)
        return object.definition.isEmpty() ? neutralDefinition(schema, object)
                                           : QStringList(terminated(object.definition));
    QStringList statements;
    for (const Statement &statement : mysql::creationOf(schema, object))
        statements << terminated(statement.sql);
    return statements;
}

/// The section, the table or free object, and the place within that table.
using ReadingPlace = std::tuple<int, QString, ObjectId, int, QString, QString, ObjectId>;

ReadingPlace readingPlaceOf(const Schema &schema, ObjectId id, const Schema &after)
{
    constexpr int tables = 20;
    const NamedObjectPtr object = schema.object(id);
    const ObjectId tableId = object ? object->owner : id;
    const TablePtr table = after.table(tableId) ? after.table(tableId) : schema.table(tableId);
    const int kind = object ? static_cast<int>(object->kind) : -1;
    if (table) {
        return {tables + (table->isView() ? 1 : 0),
                table->qualifiedName(),
                table->id,
                kind,
                object ? object->category : QString(),
                object ? object->name : QString(),
                id};
    }
    const bool isLate = object->kind == NamedObject::Kind::Function || object->kind == NamedObject::Kind::Attachment;
    return {isLate ? tables + kind : kind, object->qualifiedName(), id, 0, {}, {}, id};
}

} // namespace

QString definitionOf(const Schema &schema, ObjectId id, const Notation &notation)
{
    if (const TablePtr table = schema.table(id))
        return tableDefinition(schema, *table, notation).join('\n');
    const NamedObjectPtr object = schema.object(id);
    return object ? objectDefinition(schema, *object, notation).join('\n') : QString();
}

QList<ObjectId> inReadingOrder(const Schema &before, const Schema &after)
{
    std::vector<ReadingPlace> places;
    Schema::forEachDifference(before, after, [&](ObjectId id) {
        places.push_back(readingPlaceOf(after.table(id) || after.object(id) ? after : before, id, after));
    });
    std::ranges::sort(places);
    QList<ObjectId> ids;
    for (const ReadingPlace &place : places)
        ids << std::get<std::tuple_size_v<ReadingPlace> - 1>(place);
    return ids;
}

} // namespace migrascope::ddl
