#include "app/cli/diagnostic_output.h"
#include "app/cli/invocation.h"
#include "app/cli/output.h"
#include "models/authoring/fixing.h"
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

FixRun fixIfAsked(Invocation &call)
{
    const bool isBold = call.parser().isSet("fix-unsafe");
    if (!isBold && !call.parser().isSet("fix"))
        return {};
    call.loadOptions().memory = std::make_shared<LoadMemory>();
    return fixOnDisk([&] { return historiesToCheck(call); }, isBold ? Fix::Safety::NeedsReview : Fix::Safety::Safe);
}

QJsonArray reportFixes(const FixRun &run, bool wantsJson)
{
    QJsonArray fixed;
    for (const auto &[span, title] : run.applied) {
        fixed << QJsonObject{{"title", title}, {"file", shownPath(span.path())}, {"line", span.start().line}};
        if (!wantsJson) {
            printLine(styled(shownPath(span.path()) + ':' + QString::number(span.start().line) + ':', Style::Bold) +
                      ' ' + styled(Tr::tr("fixed:"), Style::Green) + ' ' + styled(title));
        }
    }
    if (!wantsJson && !fixed.isEmpty())
        printLine();
    std::ranges::for_each(run.failures, printError);
    return fixed;
}

void printFixHint(const std::vector<HistoryPtr> &histories)
{
    int safe = 0;
    int unsafe = 0;
    for (const HistoryPtr &history : histories) {
        for (const Diagnostic &diagnostic : history->diagnostics)
            (diagnostic.safeFix() ? safe : unsafe) += diagnostic.fixes.isEmpty() ? 0 : 1;
    }
    if (safe > 0)
        printLine(styled(Tr::tr("--fix mends %n problem(s)", nullptr, safe), Style::Dim));
    if (unsafe > 0)
        printLine(styled(Tr::tr("--fix-unsafe mends %n problem(s) by a guess, which you must review", nullptr, unsafe),
                         Style::Dim));
}

Outcome check(Invocation &call)
{
    const QString failOn = call.parser().value("fail-on");
    if (failOn != "error" && failOn != "warning")
        return tl::make_unexpected(Tr::tr("--fail-on must be error or warning, not \"%1\"").arg(failOn));
    const FixRun fixes = fixIfAsked(call);
    const QJsonArray fixed = reportFixes(fixes, call.wantsJson());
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
    if (call.wantsJson()) {
        printJson({{"diagnostics", listed}, {"fixed", fixed}});
    } else {
        printFixHint(*histories);
        printLine(styled(counts.text(), failed ? Style::Red : Style::Bold));
    }
    if (!fixes.failures.isEmpty())
        return ExitStatus::CouldNotRun;
    return failed ? ExitStatus::FoundFailure : ExitStatus::Done;
}

} // namespace

Command checkCommand()
{
    return {
        .name = "check",
        .summary = Tr::tr("Replays the migrations and reports what is wrong with them."),
        .options = {{"after", Tr::tr("Report only on the migrations after this one."), "ID"},
                    {"fix", Tr::tr("First apply the fixes that cannot change what was meant.")},
                    {"fix-unsafe", Tr::tr("Apply the fixes that are guesses too, such as the nearest table's name.")},
                    {"fail-on", Tr::tr("Exit with 1 on an error (the default), or on a warning too."), "error|warning",
                     "error"}},
        .run = check};
}

} // namespace migrascope::cli
