#include "app/cli/invocation.h"
#include "app/cli/output.h"
#include "models/authoring/author.h"
#include "models/source/saving.h"
#include "models/source/tr.h"

#include <QJsonArray>

namespace migrascope::cli {
namespace {

using Status = HashCheck::Status;

QString statusId(Status status)
{
    static const QStringList ids{"confirmed", "mismatch", "unconfirmed", "empty"};
    return ids[static_cast<int>(status)];
}

void printHash(const Migration &migration, bool isRewritten)
{
    const HashCheck &hash = *migration.hash;
    const Style style = hash.status == Status::Confirmed  ? Style::Green
                        : hash.status == Status::Mismatch ? Style::Red
                                                          : Style::Yellow;
    printLine("  " + styled(statusId(hash.status).leftJustified(12), style) +
              styled(migration.id + ' ' + migration.name) +
              (isRewritten ? ' ' + styled(Tr::tr("(rewritten)"), Style::Bold) : QString()));
    if (hash.status == Status::Confirmed)
        return;
    const QString indent(14, ' ');
    if (!hash.stored.isEmpty())
        printLine(indent + styled(Tr::tr("stored:   %1").arg(hash.stored)));
    if (!hash.computed.isEmpty())
        printLine(indent + styled(Tr::tr("computed: %1").arg(hash.computed)));
}

tl::expected<QList<int>, QString> namedMigrations(const History &history, const QStringList &keys)
{
    QList<int> named;
    for (const QString &key : keys) {
        const auto index = history.find(key);
        if (!index)
            return tl::make_unexpected(index.error());
        named << *index;
    }
    return named;
}

/// A hash in a file that was not read would otherwise pass unseen.
std::optional<QString> unreadPart(const History &history)
{
    const bool isHashed = !history.author || history.author->hasHashes();
    const auto found = std::ranges::find_if(history.diagnostics, [](const Diagnostic &each) {
        return each.severity == Severity::Error && (each.rule == rule::syntax || each.rule == rule::unreadableFile);
    });
    if (!isHashed || found == history.diagnostics.end())
        return std::nullopt;
    return Tr::tr("The hashes cannot be checked: %1, line %2: %3")
        .arg(shownPath(found->span.path()), QString::number(found->span.start().line), found->message);
}

tl::expected<std::vector<HistoryPtr>, QString> loadHashed(const Invocation &call)
{
    auto histories = call.operands().isEmpty()
                         ? call.loadAll().map([](const Workspace &workspace) { return workspace.histories; })
                         : call.loadOne().map([](const HistoryPtr &history) { return std::vector{history}; });
    for (const HistoryPtr &history : histories.value_or(std::vector<HistoryPtr>())) {
        if (const std::optional<QString> reason = unreadPart(*history))
            return tl::make_unexpected(*reason);
    }
    return histories;
}

/// All histories change, or none does.
tl::expected<void, QString> rewrite(const std::vector<HistoryPtr> &histories, const QStringList &keys)
{
    Edit whole;
    for (const HistoryPtr &history : histories) {
        if (keys.isEmpty() && (!history->author || !history->author->hasHashes()))
            continue;
        const EditResult edit = authorOf(*history).and_then([&](const Author *author) {
            return namedMigrations(*history, keys).and_then([&](const QList<int> &named) {
                return author->rehash(*history, named);
            });
        });
        if (!edit)
            return tl::make_unexpected(edit.error());
        whole += *edit;
    }
    return commit(whole);
}

bool wasRewritten(const History &earlier, const History &history, int index)
{
    const std::optional<HashCheck> former =
        index < std::ssize(earlier.migrations) ? earlier.migrations[index].hash : std::nullopt;
    return former && former->stored != history.migrations[index].hash->stored;
}

Outcome report(const Invocation &call, const std::vector<HistoryPtr> &earlier, const std::vector<HistoryPtr> &histories)
{
    QJsonArray hashes;
    bool failed = false;
    for (size_t h = 0; h < histories.size(); ++h) {
        const History &history = *histories[h];
        const auto named = namedMigrations(history, call.operands());
        if (!named)
            return tl::make_unexpected(named.error());
        bool hasHeading = call.wantsJson();
        for (int i = 0; i < std::ssize(history.migrations); ++i) {
            const Migration &migration = history.migrations[i];
            if (!migration.hash || (!named->isEmpty() && !named->contains(i)))
                continue;
            const HashCheck &hash = *migration.hash;
            const bool isRewritten = h < earlier.size() && wasRewritten(*earlier[h], history, i);
            failed = failed || hash.status == Status::Mismatch;
            hashes << QJsonObject{{"id", migration.id},        {"stored", hash.stored},
                                  {"computed", hash.computed}, {"status", statusId(hash.status)},
                                  {"rewritten", isRewritten},  {"file", shownPath(hash.span.path())}};
            if (!std::exchange(hasHeading, true))
                printHeading(history);
            if (!call.wantsJson())
                printHash(migration, isRewritten);
        }
    }
    if (call.wantsJson())
        printJson({{"hashes", hashes}});
    else if (hashes.isEmpty())
        printLine(Tr::tr("These migrations carry no hashes"));
    return failed ? ExitStatus::FoundFailure : ExitStatus::Done;
}

Outcome rehash(Invocation &call)
{
    call.loadOptions().searchHashes = true;
    return loadHashed(call).and_then([&](const std::vector<HistoryPtr> &loaded) {
        if (call.parser().isSet("check"))
            return report(call, {}, loaded);
        return rewrite(loaded, call.operands())
            .and_then([&] { return loadHashed(call); })
            .and_then([&](const std::vector<HistoryPtr> &rewritten) { return report(call, loaded, rewritten); });
    });
}

} // namespace

Command rehashCommand()
{
    return {.name = "rehash",
            .summary = Tr::tr("Rewrites wrong Revisium hashes, and the rorm hashes named by ID."),
            .operands = "[ID...]",
            .options = {{"check", Tr::tr("Only report, and exit with 1 on a mismatch.")}},
            .run = rehash};
}

} // namespace migrascope::cli
