#include "app/cli/invocation.h"

#include "app/cli/output.h"
#include "app/formats.h"
#include "models/source/tr.h"

namespace migrascope::cli {
namespace {

QStringList formatIds()
{
    QStringList ids;
    for (const auto &format : allFormats())
        ids << format->id();
    ids.sort();
    return ids;
}

QStringList dialectIds()
{
    QStringList ids;
    for (const Dialect dialect : allDialects)
        ids << dialectId(dialect);
    return ids;
}

} // namespace

QList<QCommandLineOption> Invocation::commonOptions(const QStringList &outputs)
{
    return {
        {"output", Tr::tr("One of text (the default), %1.").arg((QStringList("json") + outputs).join(", ")), "KIND",
         "text"},
        {"format", Tr::tr("One of %1. Detected if omitted.").arg(formatIds().join(", ")), "FORMAT"},
        {"dialect", Tr::tr("One of %1. Detected if omitted.").arg(dialectIds().join(", ")), "DIALECT"},
        {"deployed", Tr::tr("Depot: the folder or git revision of the deployed package."), "DIR|GIT-REV"},
    };
}

tl::expected<Invocation, QString> Invocation::from(const QCommandLineParser &parser, const QStringList &outputs)
{
    const QList<std::pair<QString, QStringList>> choices{
        {"output", QStringList{"text", "json"} + outputs}, {"format", formatIds()}, {"dialect", dialectIds()}};
    for (const auto &[option, allowed] : choices) {
        if (parser.isSet(option) && !allowed.contains(parser.value(option))) {
            return tl::make_unexpected(
                Tr::tr("--%1 must be one of %2, not \"%3\"").arg(option, allowed.join(", "), parser.value(option)));
        }
    }
    Invocation invocation;
    invocation.m_parser = &parser;
    invocation.m_loadOptions = {.formatId = parser.value("format"),
                                .dialect = dialectFromId(parser.value("dialect")),
                                .deployed = parser.value("deployed")};
    return invocation;
}

QStringList Invocation::operands() const
{
    return m_parser->positionalArguments().mid(1);
}

tl::expected<Workspace, QString> Invocation::loadAll() const
{
    LoadProgress progress;
    return loadWorkspace(allFormats(), {path()}, m_loadOptions, progress);
}

tl::expected<HistoryPtr, QString> Invocation::loadOne() const
{
    return loadAll().and_then(onlyHistoryOf);
}

tl::expected<HistoryPtr, QString> onlyHistoryOf(const Workspace &workspace)
{
    if (workspace.histories.size() == 1)
        return workspace.histories.front();
    QStringList lines{Tr::tr("This command needs one history. Give one of these as PATH:")};
    for (const HistoryPtr &history : workspace.histories)
        lines << QString("  %1 (%2)").arg(shownPath(history->path), history->formatName);
    return tl::make_unexpected(lines.join('\n'));
}

tl::expected<const Author *, QString> authorOf(const History &history)
{
    if (!history.author)
        return tl::make_unexpected(
            Tr::tr("%1 cannot be read well enough; \"check\" says why").arg(shownPath(history.path)));
    return history.author.get();
}

} // namespace migrascope::cli
