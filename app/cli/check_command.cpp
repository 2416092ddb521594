#include "app/cli/diagnostic_output.h"
#include "app/cli/invocation.h"
#include "app/cli/output.h"
#include "models/source/tr.h"

#include <QJsonArray>

namespace migrascope::cli {
namespace {

/// The history without the diagnostics of the migrations up to and including `key`.
tl::expected<HistoryPtr, QString> onlyAfter(const HistoryPtr &history, const QString &key)
{
    return history->find(key).map([&](int last) {
        QSet<QString> earlier;
        for (int i = 0; i <= last; ++i)
            earlier << history->migrations[i].id;
        auto narrowed = std::make_shared<History>(*history);
        // A clash of versions stops the runner from loading the folder, however old the files are.
        narrowed->diagnostics.removeIf([&](const Diagnostic &diagnostic) {
            return earlier.contains(diagnostic.migration) && diagnostic.rule != rule::duplicateVersion &&
                   diagnostic.rule != rule::brokenChain;
        });
        return HistoryPtr(narrowed);
    });
}

tl::expected<std::vector<HistoryPtr>, QString> historiesToCheck(const Invocation &call)
{
    if (!call.parser().isSet("after"))
        return call.loadAll().map([](const Workspace &workspace) { return workspace.histories; });
    return call.loadOne()
        .and_then([&](const HistoryPtr &history) { return onlyAfter(history, call.parser().value("after")); })
        .map([](const HistoryPtr &history) { return std::vector{history}; });
}

Outcome check(const Invocation &call)
{
    const QString failOn = call.parser().value("fail-on");
    if (failOn != "error" && failOn != "warning")
        return tl::make_unexpected(Tr::tr("--fail-on must be error or warning, not \"%1\"").arg(failOn));
    const auto histories = historiesToCheck(call);
    if (!histories)
        return tl::make_unexpected(histories.error());

    DiagnosticCounts counts;
    QJsonArray listed;
    for (const HistoryPtr &history : *histories) {
        if (!call.wantsJson())
            printHeading(*history);
        for (const Diagnostic &diagnostic : history->diagnostics) {
            counts.add(diagnostic.severity);
            if (call.wantsJson())
                listed << diagnosticJson(diagnostic);
            else
                printDiagnostic(diagnostic);
        }
        if (!call.wantsJson() && (!history->diagnostics.isEmpty() || history == histories->back()))
            printLine();
    }
    const bool failed = counts.errors > 0 || (failOn == "warning" && counts.warnings > 0);
    if (call.wantsJson())
        printJson({{"diagnostics", listed}});
    else
        printLine(styled(counts.text(), failed ? Style::Red : Style::Bold));
    return failed ? ExitStatus::FoundFailure : ExitStatus::Done;
}

} // namespace

Command checkCommand()
{
    return {.name = "check",
            .summary = Tr::tr("Replays the migrations and reports what is wrong with them."),
            .options = {{"after", Tr::tr("Report only on the migrations after this one."), "ID"},
                        {"fail-on", Tr::tr("Exit with 1 on an error (the default), or on a warning too."),
                         "error|warning", "error"}},
            .run = check};
}

} // namespace migrascope::cli
