#include "app/cli/diagnostic_output.h"
#include "app/cli/dry_run_output.h"
#include "app/cli/output.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

#include <QJsonDocument>

namespace migrascope::cli {
namespace {

using database::Execution;
using database::RoundTrip;
using database::StatementResult;
using Ending = database::Outcome;

QString shortened(const QString &text, qsizetype longest)
{
    const QString line = text.left(longest * 10).simplified();
    return line.size() <= longest ? line : line.left(longest - 1) + u'…';
}

Style styleOfEnding(Ending ending)
{
    return ending == Ending::Passed ? Style::Green : ending == Ending::Failed ? Style::Red : Style::Yellow;
}

void printDetail(const QString &text, Style style = Style::Plain)
{
    printLine("      " + styled(text, style));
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

QString factsOf(const StatementResult &statement)
{
    const Execution &execution = statement.execution;
    QStringList facts{statement.kind == StatementResult::Kind::Simulated
                          ? Tr::tr("simulated")
                          : database::durationText(execution.milliseconds)};
    if (execution.rows && !statement.rowReport)
        facts << Tr::tr("%n row(s)", nullptr, static_cast<int>(*execution.rows));
    for (const database::TableLock &lock : execution.locks)
        facts << Tr::tr("%1 lock on %2").arg(database::lockText(lock), lock.table);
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
    printLine("    " + styled(shortened(statement.sql, widestStatement)));
    if (execution.outcome == Ending::Passed)
        printDetail(factsOf(statement), Style::Dim);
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

void printChangeList(const QString &title, const Changes &changes)
{
    constexpr qsizetype widestDefinition = 60;
    if (!title.isEmpty() && !changes.empty())
        printLine('\n' + styled(title, Style::Bold));
    for (const Change &change : changes) {
        const ChangeDescription description = describe(change);
        const QString detail = description.verb != Verb::Alter
                                   ? QString()
                                   : ": " + shortened(description.before, widestDefinition) + " → " +
                                         shortened(description.after, widestDefinition);
        printLine((title.isEmpty() ? "      " : "  ") + styled(description.summary + detail));
    }
}

void printRoundTrip(const RoundTrip &trip)
{
    const bool isBroken = trip.verdict == RoundTrip::Verdict::Differs || trip.verdict == RoundTrip::Verdict::Failed;
    printLine("    " + styled(Tr::tr("Round trip:"), isBroken ? Style::Red : Style::Dim) + ' ' + styled(trip.summary));
    printChangeList({}, trip.difference.changes);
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
    printLine(styled(QString(migration.id + ' ' + migration.name).trimmed(), Style::Bold) + ": " +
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
    printChangeList(Tr::tr("Resulting changes"), report.result.changes);
    if (report.surprise)
        printChangeList(Tr::tr("Differences from what replay predicted"), report.surprise->changes);
    printLine();
    for (const QString &note : report.notes)
        printLine(styled(Tr::tr("note:"), Style::Blue) + ' ' + styled(note));
    const Style style = report.isOk() ? Style::Green : report.hasNoFailure() ? Style::Yellow : Style::Red;
    printLine(styled(report.verdict(), style) + ' ' + styled('(' + report.setting() + ')', Style::Dim));
}

} // namespace migrascope::cli
