#include "app/cli/invocation.h"
#include "app/cli/output.h"
#include "models/source/tr.h"

#include <QJsonArray>

namespace migrascope::cli {
namespace {

QJsonObject migrationJson(const Migration &migration)
{
    QJsonArray files;
    for (const SourceFilePtr &file : migration.files())
        files << shownPath(file->path());
    QJsonArray steps;
    for (const Step &step : migration.up.steps)
        steps << QJsonObject{
            {"summary", step.summary()}, {"file", shownPath(step.span.path())}, {"line", step.span.start().line}};
    return {{"id", migration.id},
            {"name", migration.name},
            {"files", files},
            {"dependsOn", QJsonArray::fromStringList(migration.dependsOn)},
            {"skipReason", migration.skipReason.isEmpty() ? QJsonValue() : migration.skipReason},
            {"steps", steps},
            {"rewrites", QJsonArray()}};
}

QJsonObject historyJson(const History &history)
{
    QJsonArray migrations;
    for (const Migration &migration : history.migrations)
        migrations << migrationJson(migration);
    return {{"format", history.formatId},
            {"dialect", history.dialect ? dialectId(history.dialect->dialect) : QJsonValue()},
            {"path", shownPath(history.path)},
            {"migrations", migrations}};
}

void printTree(const History &history)
{
    QHash<QString, DiagnosticCounts> counts;
    for (const Diagnostic &diagnostic : history.diagnostics)
        counts[diagnostic.migration].add(diagnostic.severity);
    printHeading(history);
    for (const Migration &migration : history.migrations) {
        QString line = "  " + styled(migration.id, Style::Bold) + ' ' + styled(migration.name);
        if (const DiagnosticCounts own = counts.value(migration.id); own.errors + own.warnings > 0)
            line += "  " + styled('[' + own.text() + ']', own.errors > 0 ? Style::Red : Style::Yellow);
        printLine(line);
        if (!migration.skipReason.isEmpty())
            printLine("      " + styled(Tr::tr("Skipped: %1").arg(migration.skipReason), Style::Dim));
        for (const Step &step : migration.up.steps)
            printLine("      " + styled(step.summary()));
    }
}

ExitStatus printList(const Workspace &workspace, bool asJson)
{
    QJsonArray histories;
    for (const HistoryPtr &history : workspace.histories) {
        if (asJson) {
            histories << historyJson(*history);
            continue;
        }
        if (history != workspace.histories.front())
            printLine();
        printTree(*history);
    }
    if (asJson)
        printJson({{"histories", histories}});
    return ExitStatus::Done;
}

} // namespace

Command listCommand()
{
    return {.name = "list",
            .summary = Tr::tr("Lists the histories, their migrations and each one's steps."),
            .run = [](Invocation &call) {
                return call.loadAll().map(
                    [&](const Workspace &workspace) { return printList(workspace, call.wantsJson()); });
            }};
}

} // namespace migrascope::cli
