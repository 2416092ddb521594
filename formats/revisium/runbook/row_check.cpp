#include "formats/revisium/runbook/row_check.h"

#include "formats/revisium/runbook/value_check.h"
#include "formats/revisium/schema/keywords.h"
#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

#include <QSet>

namespace migrascope::revisium {
namespace {

using Cancelled = std::function<bool()>;
/// By the `foreignKey` keyword's table.
using RowIds = QHash<QString, QSet<QString>>;

QJsonValue storedValueOf(const QVariant &cell, Storage storage)
{
    bool isNumber = false;
    const double number = storage == Storage::Text || storage == Storage::Json ? 0 : cell.toDouble(&isNumber);
    // SQLite keeps whatever it is given.
    if (isNumber)
        return storage == Storage::Boolean ? QJsonValue(number != 0) : QJsonValue(number);
    const QJsonValue json = storage == Storage::Json ? jsonValueOf(cell.toString()) : QJsonValue(QJsonValue::Undefined);
    return json.isUndefined() ? cell.toString() : json;
}

/// The id comes first.
QJsonValue rowValueOf(const QVariantList &cells, const RowCheck &check)
{
    QJsonObject row;
    for (qsizetype i = 0; i < check.fields.size(); ++i) {
        const RowCheck::StoredField &field = check.fields[i];
        const QVariant &cell = cells[i + 1];
        const QJsonValue value = cell.isNull() ? QJsonValue() : storedValueOf(cell, field.storage);
        if (field.path.isEmpty())
            return value;
        if (!cell.isNull() || textsOf(nodeAt(check.schema, field.path)["type"]).contains("null"))
            row.insert(field.path.last(), value);
    }
    return row;
}

/// Without the keys that are constraints.
Node schemaToCheck(const RowCheck &check)
{
    Node schema = check.schema;
    for (const RowCheck::StoredField &field : check.fields) {
        if (Node *node = findNode(schema, field.path); node && field.storage == Storage::Text)
            removeChild(*node, "foreignKey");
    }
    return schema;
}

tl::expected<RowIds, EngineError> idsFor(const Node &schema, const RowCheck &check, DatabaseReader &database,
                                         const Cancelled &isCancelled)
{
    RowIds ids;
    forEachForeignKey(schema, [&](const Node &key) { ids.insert(key.text, {}); });
    for (auto table = ids.begin(); table != ids.end(); ++table) {
        const QString name = ddl::quoted(database.dialect(), check.referencedTables.value(table.key()));
        const auto read = database.forEachRow("SELECT " + idColumn + " FROM " + name,
                                              [&](const QStringList &, const QVariantList &row) {
                                                  table->insert(row.first().toString());
                                                  return !isCancelled();
                                              });
        if (!read)
            return tl::make_unexpected(read.error());
    }
    return ids;
}

tl::expected<RowReport, EngineError> runCheck(const RowCheck &check, DatabaseReader &database,
                                              const Cancelled &isCancelled)
{
    const Node schema = schemaToCheck(check);
    const auto ids = idsFor(schema, check, database, isCancelled);
    if (!ids)
        return tl::make_unexpected(ids.error());
    ValueCheck values([&](const Node &key, const QString &id) { return ids->value(key.text).contains(id); });

    RowReport report{.source = check.table,
                     .target = check.table,
                     .origin = Tr::tr("the table %1").arg(check.storedAs),
                     .sourceColumns = {idColumn, "field", "value"}};
    const auto visit = [&](const QStringList &, const QVariantList &cells) {
        const std::optional<ValueFault> fault = values.faultOf(rowValueOf(cells, check), schema);
        ++(fault ? report.failed : report.migrated);
        if (fault)
            report.rows.append(
                {.number = report.failed + report.migrated,
                 .fate = RowReport::Row::Fate::Failed,
                 .before = {{idColumn, cells.first().toString()}, {"field", fault->field}, {"value", fault->value}},
                 .error = (fault->field.isEmpty() ? QString() : fault->field + ": ") + fault->message + '.',
                 .errorSpan = fault->span});
        return !isCancelled();
    };
    // Unqualified, SQLite would take the quoted name of a missing column for a string.
    const QString table = ddl::quoted(database.dialect(), check.storedAs);
    QStringList columns{idColumn};
    for (const RowCheck::StoredField &field : check.fields)
        columns << table + '.' + ddl::quoted(database.dialect(), field.column);
    return database.forEachRow("SELECT " + columns.join(", ") + " FROM " + table + " ORDER BY " + idColumn, visit)
        .map([&] { return report; });
}

} // namespace

RowWork rowWorkOf(const RowCheck &check)
{
    return {check.span, Tr::tr("Check the rows of %1 against its new schema").arg(check.table),
            [check](DatabaseReader &database, const Cancelled &isCancelled) {
                return runCheck(check, database, isCancelled).map_error([&](const EngineError &error) {
                    return Tr::tr("The rows of \"%1\" could not be read: %2").arg(check.table, error.message);
                });
            }};
}

} // namespace migrascope::revisium
