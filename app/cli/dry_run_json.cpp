#include "app/cli/change_json.h"
#include "app/cli/dry_run_output.h"
#include "app/cli/output.h"

#include <QJsonArray>

namespace migrascope::cli {
namespace {

using namespace database;

QJsonObject offendersJson(const Offenders &offenders)
{
    QJsonArray rows;
    for (const QVariantList &row : offenders.sample.rows) {
        QJsonArray values;
        for (const QVariant &value : row)
            values << (value.isNull() ? QJsonValue() : QJsonValue(valueText(value)));
        rows << values;
    }
    return {{"summary", offenders.summary},
            {"count", offenders.count},
            {"columns", QJsonArray::fromStringList(offenders.sample.columns)},
            {"sample", rows},
            {"query", offenders.query}};
}

QJsonObject rowReportJson(const RowReport &report)
{
    using Fate = RowReport::Row::Fate;
    QJsonArray rows;
    for (const RowReport::Row &row : report.rows) {
        rows << QJsonObject{{"number", row.number},
                            {"fate", row.fate == Fate::Migrated ? "migrated"
                                     : row.fate == Fate::Failed ? "failed"
                                                                : "filtered-out"},
                            {"before", row.before},
                            {"after", row.fate == Fate::Migrated ? QJsonValue(row.after) : QJsonValue()},
                            {"error", row.fate == Fate::Failed ? QJsonValue(row.error) : QJsonValue()}};
    }
    return {{"source", report.source},          {"target", report.target}, {"origin", report.origin},
            {"migrated", report.migrated},      {"failed", report.failed}, {"rows", rows},
            {"filteredOut", report.filteredOut}};
}

QJsonObject statementJson(const StatementResult &statement)
{
    static const QStringList kinds{"written", "generated", "runner", "simulated", "rows"};
    const Execution &execution = statement.execution;
    QJsonArray locks;
    for (const TableLock &lock : execution.locks)
        locks << QJsonObject{{"table", lock.table}, {"mode", lock.mode}};
    QJsonValue error;
    if (execution.error) {
        error = QJsonObject{{"code", execution.error->code},
                            {"message", execution.error->message},
                            {"detail", execution.error->detail},
                            {"line", statement.errorSpan.start().line},
                            {"column", statement.errorSpan.start().column}};
    }
    return {{"sql", statement.sql},
            {"kind", kinds.at(static_cast<int>(statement.kind))},
            {"outcome", outcomeId(execution.outcome)},
            {"file", shownPath(statement.span.path())},
            {"line", statement.span.start().line},
            {"milliseconds", execution.milliseconds},
            {"rows", execution.rows ? QJsonValue(*execution.rows) : QJsonValue()},
            {"locks", locks},
            {"rewrites", QJsonArray::fromStringList(execution.rewrites)},
            {"error", error},
            {"notes", QJsonArray::fromStringList(execution.notes)},
            {"offenders", statement.offenders ? QJsonValue(offendersJson(*statement.offenders)) : QJsonValue()},
            {"rowReport", statement.rowReport ? QJsonValue(rowReportJson(*statement.rowReport)) : QJsonValue()}};
}

QJsonArray statementsJson(const QList<StatementResult> &statements)
{
    QJsonArray all;
    for (const StatementResult &statement : statements)
        all << statementJson(statement);
    return all;
}

QJsonObject roundTripJson(const RoundTrip &trip)
{
    return {{"summary", trip.summary},
            {"down", statementsJson(trip.down)},
            {"upAgain", statementsJson(trip.upAgain)},
            {"differences", changesJson(trip.difference.changes)}};
}

} // namespace

QJsonObject dryRunJson(const DryRunReport &report)
{
    QJsonArray migrations;
    for (const MigrationResult &result : report.migrations) {
        const Migration &migration = report.history->migrations[result.migration];
        const std::optional<RoundTrip> &trip = result.roundTrip;
        const bool hasVerdict = trip && trip->verdict != RoundTrip::Verdict::NotRehearsable;
        migrations << QJsonObject{{"id", migration.id},
                                  {"name", migration.name},
                                  {"outcome", outcomeId(result.outcome)},
                                  {"milliseconds", result.milliseconds()},
                                  {"roundTrip", hasVerdict ? QJsonValue(verdictId(trip->verdict)) : QJsonValue()},
                                  {"roundTripDetails", trip ? QJsonValue(roundTripJson(*trip)) : QJsonValue()},
                                  {"statements", statementsJson(result.statements)}};
    }
    return {{"engine", dialectId(report.dialect)},
            {"server", report.engine},
            {"mode", modeId(report.mode)},
            {"ok", report.isOk()},
            {"cancelled", report.wasCancelled},
            {"migrations", migrations},
            {"changes", changesJson(report.result.changes)},
            {"unpredicted", report.surprise ? QJsonValue(changesJson(report.surprise->changes)) : QJsonValue()},
            {"notes", QJsonArray::fromStringList(report.notesAndCaveats())}};
}

} // namespace migrascope::cli
