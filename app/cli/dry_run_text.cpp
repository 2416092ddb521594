#include "app/cli/change_text.h"
#include "app/cli/diagnostic_output.h"
#include "app/cli/dry_run_output.h"
#include "app/cli/output.h"
#include "models/database/dry_run/performer.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

#include <QJsonDocument>

namespace migrascope::cli {
namespace {

using database::Execution;
using database::RoundTrip;
using database::StatementResult;
using Ending = database::Outcome;

/// Of the column that holds each statement's time.
constexpr qsizetype marginWidth = 11;

Style styleOfEnding(Ending ending)
{
    return ending == Ending::Passed ? Style::Green : ending == Ending::Failed ? Style::Red : Style::Yellow;
}

void printDetail(const QString &text, Style style = Style::Plain)
{
    printLine(QString(marginWidth + 4, ' ') + styled(text, style));
}

void printSample(const ResultSet &sample)
{
    constexpr qsizetype widestValue = 24;
    QList<QStringList> lines{sample.columns};
    for (const QVariantList &row : sample.rows) {
        lines.emplace_back();
        for (const QVariant &value : row)
            lines.last() << shortened(database::valueText(value), widestValue);
    }
    for (qsizetype column = 0; column < sample.columns.size(); ++column) {
        qsizetype width = 0;
        for (const QStringList &line : std::as_const(lines))
            width = std::max(width, line[column].size());
        for (QStringList &line : lines)
            line[column] = line[column].leftJustified(width);
    }
    for (qsizetype i = 0; i < lines.size(); ++i)
        printDetail("  " + lines[i].join("  ").trimmed(), i == 0 ? Style::Dim : Style::Plain);
}

void printRowReport(const RowReport &report, bool isVerbose)
{
    constexpr int rowsShownUnasked = 3;
    const auto written = [](const QJsonObject &row) {
        return QString(QJsonDocument(row).toJson(QJsonDocument::Compact));
    };
    printDetail(Tr::tr("Rows from %1: %2 migrated, %3 filtered out, %4 failed")
                    .arg(report.origin, QString::number(report.migrated), QString::number(report.filteredOut),
                         QString::number(report.failed)));
    int shown = 0;
    for (const RowReport::Row &row : report.rows) {
        const bool hasFailed = row.fate == RowReport::Row::Fate::Failed;
        if (!hasFailed && !isVerbose && ++shown > rowsShownUnasked)
            continue;
        printDetail(QString::number(row.number).rightJustified(5) + ' ' + written(row.before), Style::Dim);
        printDetail("    → " + (hasFailed                                    ? row.error
                                : row.fate == RowReport::Row::Fate::Migrated ? written(row.after)
                                                                             : Tr::tr("filtered out")),
                    hasFailed ? Style::Red : Style::Plain);
    }
}

QString marginOf(const StatementResult &statement)
{
    const Execution &execution = statement.execution;
    if (execution.outcome != Ending::Passed)
        return execution.outcome == Ending::Failed ? Tr::tr("failed") : Tr::tr("untried");
    return statement.kind == StatementResult::Kind::Simulated ? Tr::tr("simulated")
                                                              : database::durationText(execution.milliseconds);
}

QString factsOf(const StatementResult &statement)
{
    const Execution &execution = statement.execution;
    QStringList facts;
    if (execution.rows && !statement.rowReport)
        facts << Tr::tr("%n row(s)", nullptr, static_cast<int>(*execution.rows));
    QMap<QString, QStringList> tablesByMode;
    for (const database::TableLock &lock : execution.locks)
        tablesByMode[database::lockText(lock)] << lock.table;
    for (const auto &[mode, tables] : tablesByMode.asKeyValueRange())
        facts << Tr::tr("%1 lock on %2").arg(mode, tables.join(", "));
    if (!execution.rewrites.isEmpty())
        facts << Tr::tr("rewrites %1").arg(execution.rewrites.join(", "));
    return facts.join("; ");
}

void printStatement(const StatementResult &statement, bool isVerbose)
{
    constexpr qsizetype widestStatement = 100;
    const Execution &execution = statement.execution;
    if (execution.outcome == Ending::NotRun)
        return;
    const bool hasPassed = execution.outcome == Ending::Passed;
    printLine(styled(marginOf(statement).rightJustified(marginWidth),
                     hasPassed ? Style::Dim : styleOfEnding(execution.outcome)) +
              "  " + styled(shortened(statement.sql, widestStatement)));
    if (const QString facts = factsOf(statement); hasPassed && !facts.isEmpty())
        printDetail(facts);
    if (const auto &error = execution.error) {
        const Severity severity = execution.outcome == Ending::Failed ? Severity::Error : Severity::Note;
        printDiagnostic({error->code, severity, statement.errorSpan, error->message});
        if (!error->detail.isEmpty())
            printDetail(error->detail);
    } else if (execution.outcome == Ending::NotRehearsable) {
        printDiagnostic(Diagnostic::note("not-rehearsable", statement.span, Tr::tr("This was not tried")));
    }
    for (const QString &note : execution.notes)
        printDetail(note);
    if (statement.offenders) {
        printDetail(statement.offenders->summary + ':', Style::Bold);
        printSample(statement.offenders->sample);
        printDetail(statement.offenders->query, Style::Dim);
    }
    if (statement.rowReport)
        printRowReport(*statement.rowReport, isVerbose);
}

bool isBrokenTrip(const RoundTrip &trip)
{
    return trip.verdict == RoundTrip::Verdict::Differs || trip.verdict == RoundTrip::Verdict::Failed;
}

QString titleOf(const Migration &migration)
{
    return QString(migration.id + ' ' + migration.name).trimmed();
}

/// A long run scrolls its findings away, so each is named again at the end.
void printFindings(const database::DryRunReport &report)
{
    constexpr qsizetype widestFinding = 200;
    QStringList findings;
    for (const database::MigrationResult &result : report.migrations) {
        const QString title = titleOf(report.history->migrations[result.migration]);
        if (result.isPassedOver)
            findings << title + ": " + Tr::tr("Some of its steps were not tried");
        else if (result.outcome == Ending::Failed || result.outcome == Ending::NotRehearsable)
            findings << title + ": " + database::Performance{result.outcome, result.statements}.problem();
        const std::optional<RoundTrip> &trip = result.roundTrip;
        if (trip && (isBrokenTrip(*trip) || trip->verdict == RoundTrip::Verdict::NotRehearsable))
            findings << title + ": " + trip->summary;
    }
    if (!findings.isEmpty())
        printLine('\n' + styled(Tr::tr("Findings"), Style::Bold));
    for (const QString &finding : std::as_const(findings))
        printLine("  " + styled(shortened(finding, widestFinding)));
}

void printRoundTrip(const RoundTrip &trip)
{
    printLine("  " + styled(Tr::tr("Round trip:"), isBrokenTrip(trip) ? Style::Red : Style::Dim) + ' ' +
              styled(trip.summary));
    printDifferences("    ", trip.difference.changes);
    const auto hasFailed = [](const StatementResult &each) { return each.execution.outcome == Ending::Failed; };
    if (trip.verdict == RoundTrip::Verdict::Differs && std::ranges::any_of(trip.upAgain, hasFailed))
        printLine("    " + styled(Tr::tr("After that, the up fails:")));
    for (const StatementResult &statement : trip.down + trip.upAgain) {
        if (statement.execution.outcome != Ending::Passed)
            printStatement(statement, false);
    }
}

} // namespace

void printMigrationResult(const History &history, const database::MigrationResult &result, bool isVerbose)
{
    const Migration &migration = history.migrations[result.migration];
    const QString time =
        result.outcome == Ending::Passed ? ' ' + database::durationText(result.milliseconds()) : QString();
    printLine(styled(titleOf(migration), Style::Bold) + ": " +
              styled(database::outcomeText(result.outcome), styleOfEnding(result.outcome)) + styled(time, Style::Dim));
    for (const StatementResult &statement : result.statements)
        printStatement(statement, isVerbose);
    if (result.roundTrip)
        printRoundTrip(*result.roundTrip);
}

void printConclusion(const database::DryRunReport &report)
{
    const auto notRun = std::ranges::count(report.migrations, Ending::NotRun, &database::MigrationResult::outcome);
    if (notRun > 0)
        printLine(styled(Tr::tr("%n migration(s) not run", nullptr, static_cast<int>(notRun)), Style::Dim));
    printResultingChanges(report.result.changes);
    if (report.surprise && !report.surprise->changes.empty()) {
        printLine('\n' + styled(Tr::tr("Differences from what replay predicted"), Style::Bold));
        printDifferences("  ", report.surprise->changes);
    }
    printFindings(report);
    printLine();
    for (const QString &note : report.notesAndCaveats())
        printLine(styled(Tr::tr("note:"), Style::Blue) + ' ' + styled(note));
    const Style style = report.isOk() ? Style::Green : report.hasNoFailure() ? Style::Yellow : Style::Red;
    printLine(styled(report.verdict(), style) + ' ' + styled('(' + report.setting() + ')', Style::Dim));
}

} // namespace migrascope::cli
