#include "formats/depot/runbook/row_run.h"

#include "formats/depot/expression/conversion.h"
#include "formats/depot/rows/row_reader.h"
#include "formats/depot/rows/starter_rows.h"
#include "formats/depot/rows/storing.h"
#include "formats/depot/runbook/folder_rows.h"
#include "formats/depot/runbook/table_rows.h"
#include "models/source/tr.h"

#include <QJsonArray>

namespace migrascope::depot {
namespace {

using expression::Fields;
using expression::Value;

QJsonObject jsonObjectOf(const Fields &fields);

QJsonValue jsonValueOf(const Value &value)
{
    if (value.isMap())
        return jsonObjectOf(value.fields());
    if (value.isCollection()) {
        QJsonArray items;
        for (const Value &item : value.items())
            items << jsonValueOf(item);
        return items;
    }
    if (value.kind() == Value::Kind::Boolean)
        return value.boolean();
    if (value.isNumeric())
        return value.isInteger() ? QJsonValue(value.integer()) : QJsonValue(value.number());
    const Value text = expression::convert(value, Value::Kind::Text).value_or(Value());
    return text.isNull() ? QJsonValue() : QJsonValue(text.text());
}

QJsonObject jsonObjectOf(const Fields &fields)
{
    QJsonObject object;
    for (auto field = fields.cbegin(); field != fields.cend(); ++field)
        object.insert(field.key(), jsonValueOf(*field));
    return object;
}

bool isDescribed(const Definition *definition)
{
    return definition && !definition->hasUnknownProperties();
}

/// Where the deployed schema is not at hand: what the expressions read, and the properties that have none.
Definition likelySourceOf(const RowJob &job)
{
    return {.name = job.source(), .properties = likelySourceProperties(job.entry, job.transition), .flawed = true};
}

RowsRead readSource(const RowJob &job, const RowSupply &supply, DatabaseReader &database, const RowVisitor &visit)
{
    const Definition *source = job.transition.source;
    if (supply.isMadeUp()) {
        for (const SampleRows::Row &row : readRows(starterRows(job.entry, job.transition), -1).rows)
            visit(row.fields);
        return Tr::tr("a made-up sample");
    }
    if (!supply.request.rowsFolder.isEmpty())
        return readFolderRows(supply.request.rowsFolder, job.source(),
                              isDescribed(source) ? builtInFields() + source->propertyNames() : QStringList(), visit);
    return supply.tableOf(job.source()).and_then([&](const TablePtr &table) {
        return readTableRows(database, *table, isDescribed(source) ? *source : likelySourceOf(job), visit);
    });
}

/// A database spells a boolean, a reference or a date in its own way.
Fields inOwnTypes(Fields row, const Transition &transition)
{
    for (const Property &property : transition.source ? transition.source->properties : QList<Property>()) {
        if (const auto field = row.find(property.name); field != row.end())
            *field = storedAs(*field, property.type, *transition.sourceTypes).value_or(*field);
    }
    return row;
}

/// The built-in fields that the rows have, then the properties, then whatever else the rows have.
QStringList reportColumnsOf(const Definition *definition, const QList<RowReport::Row> &rows,
                            QJsonObject RowReport::Row::*side)
{
    QSet<QString> present;
    for (const RowReport::Row &row : rows) {
        for (const QString &key : (row.*side).keys())
            present << key;
    }
    QStringList others(present.begin(), present.end());
    others.sort();
    QStringList columns = builtInFields();
    columns.removeIf([&](const QString &field) { return !present.contains(field); });
    for (const Property &property : definition ? definition->properties : QList<Property>()) {
        if (!property.attributes.contains("expression"))
            columns << property.name;
    }
    columns << others;
    columns.removeDuplicates();
    return columns;
}

} // namespace

tl::expected<TablePtr, QString> RowSupply::tableOf(const QString &schema) const
{
    return catalog.and_then([&](const Schema &tables) {
        return tableHolding(schema, schemasWithRows(deployment.likelySources()), tables);
    });
}

tl::expected<RowReport, QString> runRowJob(const RowJob &job, const RowSupply &supply, DatabaseReader &database,
                                           const std::function<bool()> &isCancelled,
                                           const std::function<void(const Fields &)> &keep)
{
    using Fate = RowReport::Row::Fate;
    RowReport report{.source = job.source(), .target = job.entry.target.text, .isMadeUp = supply.isMadeUp()};
    const RowsRead origin = readSource(job, supply, database, [&](const Fields &row) {
        const RowOutcome outcome = migrateRow(row, job.entry, job.transition);
        const Fate fate = outcome.fate == RowOutcome::Fate::Arrives       ? Fate::Migrated
                          : outcome.fate == RowOutcome::Fate::FilteredOut ? Fate::FilteredOut
                                                                          : Fate::Failed;
        ++(fate == Fate::Migrated ? report.migrated : fate == Fate::FilteredOut ? report.filteredOut : report.failed);
        const qint64 others = report.migrated + report.filteredOut;
        if (fate == Fate::Failed || supply.request.rowsKept < 0 || others <= supply.request.rowsKept)
            report.rows.append({others + report.failed, fate, jsonObjectOf(inOwnTypes(row, job.transition)),
                                jsonObjectOf(outcome.after),
                                fate == Fate::Failed ? outcome.remarks.join(' ') : QString(), outcome.faultSpan});
        if (fate == Fate::Migrated && keep)
            keep(outcome.after);
        return !isCancelled();
    });
    if (!origin)
        return tl::make_unexpected(origin.error());
    if (isCancelled())
        return tl::make_unexpected(Tr::tr("Not all rows were tried."));
    report.origin = report.migrated + report.filteredOut + report.failed == 0
                        ? Tr::tr("%1, which has no rows").arg(*origin)
                        : *origin;
    report.sourceColumns = reportColumnsOf(job.transition.source, report.rows, &RowReport::Row::before);
    report.targetColumns = reportColumnsOf(job.transition.target, report.rows, &RowReport::Row::after);
    return report;
}

} // namespace migrascope::depot
