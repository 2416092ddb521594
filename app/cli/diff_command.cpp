#include "app/cli/change_json.h"
#include "app/cli/change_text.h"
#include "app/cli/invocation.h"
#include "app/cli/output.h"
#include "app/formats.h"
#include "models/comparison/exports.h"
#include "models/source/tr.h"

#include <QJsonArray>

namespace migrascope::cli {
namespace {

tl::expected<Moment, QString> momentNamed(const Invocation &call, const QString &option, const Moment &otherwise)
{
    if (!call.parser().isSet(option))
        return otherwise;
    const QString key = call.parser().value(option);
    const auto found = otherwise.history->find(key);
    if (!found && key == u"none")
        return Moment{otherwise.history, 0};
    return found.map([&](int index) { return Moment{otherwise.history, index + 1}; });
}

/// Its format and dialect are detected, since they may well be others than those of PATH.
tl::expected<HistoryPtr, QString> otherHistory(const Invocation &call)
{
    const QString dialect = call.parser().value("against-dialect");
    if (call.parser().isSet("against-dialect") && !dialectFromId(dialect))
        return tl::make_unexpected(
            Tr::tr("--against-dialect must be postgres, mysql or sqlite, not \"%1\"").arg(dialect));
    LoadProgress progress;
    return loadWorkspace(allFormats(), {call.parser().value("against")}, {.dialect = dialectFromId(dialect)}, progress)
        .and_then(onlyHistoryOf);
}

tl::expected<Comparison, QString> comparisonAskedFor(const Invocation &call)
{
    const bool isAcross = call.parser().isSet("against");
    if (!isAcross && call.parser().isSet("against-dialect"))
        return tl::make_unexpected(Tr::tr("--against-dialect needs --against"));
    const auto history = call.loadOne();
    const auto other = history && isAcross ? otherHistory(call) : history;
    if (!other)
        return tl::make_unexpected(other.error());
    const auto from = momentNamed(call, "from", isAcross ? Moment::latestOf(*history) : Moment{*history, 0});
    const auto to = momentNamed(call, "to", Moment::latestOf(*other));
    if (!from || !to)
        return tl::make_unexpected(from ? to.error() : from.error());
    return compare(*from, *to);
}

QJsonValue momentJson(const Moment &moment)
{
    return moment.applied == 0 ? QJsonValue() : QJsonValue(moment.history->migrations[moment.applied - 1].id);
}

void printComparison(const Comparison &comparison)
{
    printHeading(*comparison.from.history);
    if (comparison.isAcrossHistories())
        printHeading(*comparison.to.history);
    printLine(styled(comparison.title(), Style::Bold));
    for (const QString &doubt : comparison.doubts())
        printLine(styled(doubt, Style::Yellow));
    printLine();
    printChanges(comparison.changes);
    const int count = static_cast<int>(comparison.changes.size());
    printLine(count == 0 ? Tr::tr("No changes.") : '\n' + Tr::tr("%n change(s).", nullptr, count));
    if (!comparison.setAside.isEmpty())
        printLine('\n' + styled(Tr::tr("Set aside"), Style::Bold));
    for (const QString &sentence : comparison.setAside)
        printLine("  " + styled(sentence));
}

Outcome showDiff(Invocation &call)
{
    const auto comparison = comparisonAskedFor(call);
    if (!comparison)
        return tl::make_unexpected(comparison.error());
    if (call.wantsJson()) {
        printJson({{"from", momentJson(comparison->from)},
                   {"to", momentJson(comparison->to)},
                   {"certain", comparison->doubts().isEmpty()},
                   {"changes", changesJson(comparison->changes)},
                   {"setAside", QJsonArray::fromStringList(comparison->setAside)}});
    } else if (call.output() == u"text") {
        printComparison(*comparison);
    } else {
        printVerbatim((call.output() == u"sql" ? sqlOf(*comparison) : markdownOf(*comparison)).trimmed());
    }
    if (failsGoingUp(*comparison->from.history) || failsGoingUp(*comparison->to.history))
        printError(Tr::tr("This history has errors, so a database may never reach this schema; \"check\" lists them"));
    return ExitStatus::Done;
}

} // namespace

Command diffCommand()
{
    return {
        .name = "diff",
        .summary = Tr::tr("Prints the changes between two points of a history, or between two histories."),
        .options = {{"from", Tr::tr("Start after this migration. \"none\", the default, is before the first."), "ID"},
                    {"to", Tr::tr("End after this migration, which may be an earlier one. The last by default."), "ID"},
                    {"against", Tr::tr("End in this other history. Both are then at their last by default."), "PATH"},
                    {"against-dialect", Tr::tr("The other history's dialect. Detected if omitted."), "DIALECT"}},
        .outputs = {"sql", "markdown"},
        .run = showDiff};
}

} // namespace migrascope::cli
