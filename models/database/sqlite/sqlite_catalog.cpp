#include "models/database/sqlite/sqlite_catalog.h"

#include "models/database/catalog_queries.h"
#include "models/schema/sqlite/table_reader.h"

#include <QSqlError>
#include <QSqlQuery>

namespace migrascope::database {
namespace {

tl::expected<Table, QString> readLiveTable(const QSqlDatabase &database, const QString &name)
{
    std::optional<QString> error;
    const auto rows = [&](const QByteArray &text, const QString &argument) {
        QList<QVariantList> found;
        QSqlQuery query(database);
        query.setForwardOnly(true);
        if (query.prepare(QString::fromUtf8(text))) {
            query.addBindValue(argument);
            query.exec();
        }
        while (query.isActive() && query.next()) {
            QVariantList &row = found.emplace_back();
            for (int i = 0, count = query.record().count(); i < count; ++i)
                row << query.value(i);
        }
        // A view may outlive what it reads, and a virtual table may need a module of the application's. Both then
        // have no columns to list, which SQLite reports under its general code.
        if (const QSqlError failure = query.lastError(); failure.isValid() && failure.nativeErrorCode() != u"1")
            error = failure.text();
        return found;
    };
    Table table = sql::sqlite::readTable(rows, name);
    if (error)
        return tl::make_unexpected(*error);
    // Whether a key spells out its target's columns makes no difference to the database.
    for (Constraint &key : table.constraints)
        key.properties.remove("to the primary key");
    return table;
}

} // namespace

tl::expected<Schema, QString> SqliteCatalog::read(const QSqlDatabase &database) const
{
    CatalogQueries queries(database);
    Schema schema;
    const QString entries = "SELECT * FROM main.sqlite_master WHERE name NOT GLOB 'sqlite_*' AND type IN (%1)";
    for (const CatalogRow &row : queries.rows(entries.arg("'table', 'view'"))) {
        auto table = readLiveTable(database, row.text("name"));
        if (!table)
            return tl::make_unexpected(table.error());
        schema.put(std::move(*table));
    }
    // A key is bound when it is put, and its target may have come after it.
    for (const TablePtr &table : schema.tables())
        schema.put(Table(*table));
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
