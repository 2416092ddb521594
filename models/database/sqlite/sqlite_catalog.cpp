#include "models/database/sqlite/sqlite_catalog.h"

#include "models/database/catalog_queries.h"
#include "models/schema/referential_action.h"

namespace migrascope::database {
namespace {

constexpr auto unlistedExpression = "…";

QString literal(QString text)
{
    return '\'' + text.replace('\'', "''") + '\'';
}

void readColumns(CatalogQueries &queries, Table &table)
{
    const QString sql = "SELECT * FROM pragma_table_xinfo(%1, 'main') WHERE hidden <> 1 ORDER BY cid";
    QMap<int, QString> keyColumns;
    for (const CatalogRow &row : queries.rows(sql.arg(literal(table.name)))) {
        Column &column = table.columns.emplaceBack();
        column.name = row.text("name");
        column.type = row.text("type");
        column.nullable = !row.flag("notnull");
        column.defaultValue = row.optionalText("dflt_value");
        if (row.flag("hidden"))
            column.properties.insert("generated", row.text("hidden") == u"2" ? "virtual" : "stored");
        if (row.flag("pk"))
            keyColumns.insert(row.text("pk").toInt(), column.name);
    }
    if (!keyColumns.isEmpty()) {
        Constraint &key = table.constraints.emplaceBack();
        key.kind = Constraint::Kind::PrimaryKey;
        key.columns = referencesTo(keyColumns.values());
    }
}

void readIndexes(CatalogQueries &queries, Table &table)
{
    const QString sql =
        "SELECT *, (SELECT json_group_array(coalesce(name, %2)) FROM pragma_index_info(i.name, 'main')) "
        "AS columns FROM pragma_index_list(%1, 'main') AS i ORDER BY name";
    for (const CatalogRow &row : queries.rows(sql.arg(literal(table.name), literal(unlistedExpression)))) {
        Index &index = table.indexes.emplaceBack();
        index.name = row.text("name");
        index.columns = referencesTo(row.list("columns"));
        index.unique = row.flag("unique");
        index.backsConstraint = row.text("origin") != u"c";
        index.predicate = row.flag("partial") ? unlistedExpression : "";
        if (row.text("origin") == u"u") {
            Constraint &key = table.constraints.emplaceBack();
            key.kind = Constraint::Kind::Unique;
            key.columns = index.columns;
        }
    }
}

void readForeignKeys(CatalogQueries &queries, Table &table)
{
    const QString sql = "SELECT * FROM pragma_foreign_key_list(%1, 'main') ORDER BY id DESC, seq";
    for (const CatalogRow &row : queries.rows(sql.arg(literal(table.name)))) {
        Constraint &key = row.flag("seq") ? table.constraints.last() : table.constraints.emplaceBack();
        key.kind = Constraint::Kind::ForeignKey;
        key.columns << Reference{row.text("from")};
        key.referencedTable = {row.text("table")};
        if (const auto column = row.optionalText("to"))
            key.referencedColumns << Reference{*column};
        key.onDelete = referentialActionNamed(row.text("on_delete"));
        key.onUpdate = referentialActionNamed(row.text("on_update"));
    }
}

/// A key may spell its target in another case, and may leave out the columns of a primary key.
void resolveTarget(Constraint &key, const Schema &schema)
{
    const TablePtr target = schema.tableIgnoringCase(key.referencedTable.name);
    if (!target)
        return;
    key.referencedTable = {target->name};
    if (key.referencedColumns.isEmpty() && target->primaryKey())
        key.referencedColumns = target->primaryKey()->columns;
    for (Reference &reference : key.referencedColumns) {
        if (const Column *column = findPart(target->columns, reference.name, Qt::CaseInsensitive))
            reference = {column->name};
    }
}

Table readTable(CatalogQueries &queries, const QSqlDatabase &database, const CatalogRow &row)
{
    Table table;
    table.name = row.text("name");
    if (row.text("type") == u"view") {
        // A view may outlive what it reads, and then has no columns to list.
        CatalogQueries mayFail(database);
        readColumns(mayFail, table);
        table.kind = Table::Kind::View;
        table.hasUnknownColumns = table.columns.isEmpty();
        return table;
    }
    readColumns(queries, table);
    readIndexes(queries, table);
    readForeignKeys(queries, table);
    return table;
}

} // namespace

tl::expected<Schema, QString> SqliteCatalog::read(const QSqlDatabase &database) const
{
    CatalogQueries queries(database);
    Schema schema;
    const QString entries = "SELECT * FROM main.sqlite_master WHERE name NOT GLOB 'sqlite_*' AND type IN (%1)";
    for (const CatalogRow &row : queries.rows(entries.arg("'table', 'view'")))
        schema.put(readTable(queries, database, row));
    for (const TablePtr &read : schema.tables()) {
        Table table = *read;
        for (Constraint &key : table.constraints) {
            if (key.kind == Constraint::Kind::ForeignKey)
                resolveTarget(key, schema);
        }
        schema.put(std::move(table));
    }
    for (const CatalogRow &row : queries.rows(entries.arg("'trigger'"))) {
        const TablePtr owner = schema.tableIgnoringCase(row.text("tbl_name"));
        NamedObject trigger;
        trigger.kind = NamedObject::Kind::Trigger;
        trigger.name = row.text("name");
        trigger.owner = owner ? owner->id : 0;
        trigger.definition = row.text("sql");
        schema.put(std::move(trigger));
    }
    return queries.result(schema);
}

} // namespace migrascope::database
