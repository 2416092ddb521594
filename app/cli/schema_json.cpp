#include "app/cli/schema_json.h"

#include "models/schema/wording.h"

#include <QJsonArray>

namespace migrascope::cli {
namespace {

QJsonArray namesJson(const QList<Reference> &references)
{
    return QJsonArray::fromStringList(namesOf(references));
}

QJsonArray columnsJson(const Table &table)
{
    QJsonArray columns;
    for (const Column &column : table.columns) {
        columns << QJsonObject{{"name", column.name},
                               {"type", column.type},
                               {"nullable", column.nullable},
                               {"default", column.defaultValue ? *column.defaultValue : QJsonValue()}};
    }
    return columns;
}

QJsonObject tableJson(const Table &table)
{
    QJsonArray foreignKeys;
    QJsonArray checks;
    for (const Constraint &key : table.constraints) {
        if (key.kind == Constraint::Kind::Check)
            checks << QJsonObject{{"name", key.name}, {"expression", key.expression}};
        if (key.kind != Constraint::Kind::ForeignKey)
            continue;
        foreignKeys << QJsonObject{{"name", key.name},
                                   {"columns", namesJson(key.columns)},
                                   {"referencedTable", key.referencedTable.name},
                                   {"referencedColumns", namesJson(key.referencedColumns)},
                                   {"onDelete", actionId(key.onDelete)},
                                   {"onUpdate", actionId(key.onUpdate)}};
    }
    QJsonArray indexes;
    for (const Index &index : table.indexes)
        indexes << QJsonObject{{"name", index.name}, {"unique", index.unique}, {"columns", namesJson(index.columns)}};
    return {{"name", table.qualifiedName()},
            {"columns", columnsJson(table)},
            {"primaryKey", table.primaryKey() ? namesJson(table.primaryKey()->columns) : QJsonArray()},
            {"foreignKeys", foreignKeys},
            {"checks", checks},
            {"indexes", indexes}};
}

} // namespace

QJsonObject schemaJson(const Schema &schema)
{
    QJsonArray tables;
    QJsonArray views;
    QJsonArray structures;
    for (const TablePtr &table : schema.tables()) {
        if (table->isView())
            views << QJsonObject{{"name", table->qualifiedName()},
                                 {"materialized", table->kind == Table::Kind::MaterializedView}};
        else if (table->kind == Table::Kind::Structure)
            structures << QJsonObject{{"name", table->qualifiedName()}, {"columns", columnsJson(*table)}};
        else
            tables << tableJson(*table);
    }
    QJsonArray enums;
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->kind == NamedObject::Kind::Enum)
            enums << QJsonObject{{"name", object->qualifiedName()},
                                 {"values", QJsonArray::fromStringList(object->values)}};
    }
    return {{"certain", schema.isCertain()},
            {"tables", tables},
            {"views", views},
            {"structures", structures},
            {"enums", enums}};
}

} // namespace migrascope::cli
