#include "app/cli/invocation.h"
#include "app/cli/output.h"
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

void printHash(const Migration &migration)
{
    const HashCheck &hash = *migration.hash;
    const Style style = hash.status == Status::Confirmed  ? Style::Green
                        : hash.status == Status::Mismatch ? Style::Red
                                                          : Style::Yellow;
    printLine("  " + styled(statusId(hash.status).leftJustified(12), style) +
              styled(migration.id + ' ' + migration.name));
    if (hash.status == Status::Confirmed)
        return;
    const QString indent(14, ' ');
    if (!hash.stored.isEmpty())
        printLine(indent + styled(Tr::tr("stored:   %1").arg(hash.stored)));
    if (!hash.computed.isEmpty())
        printLine(indent + styled(Tr::tr("computed: %1").arg(hash.computed)));
}

/// Those named by `keys`, or all.
tl::expected<QList<const Migration *>, QString> hashedMigrations(const History &history, const QStringList &keys)
{
    QList<const Migration *> chosen;
    for (const QString &key : keys) {
        const auto index = history.find(key);
        if (!index)
            return tl::make_unexpected(index.error());
        chosen << &history.migrations[*index];
    }
    if (keys.isEmpty()) {
        for (const Migration &migration : history.migrations)
            chosen << &migration;
    }
    chosen.removeIf([](const Migration *migration) { return !migration->hash; });
    return chosen;
}

/// A hash in a file that was not read would otherwise pass unseen.
std::optional<QString> unreadPart(const History &history)
{
    const bool isHashed = history.formatId == u"revisium" || history.formatId == u"rorm";
    const auto found = std::ranges::find_if(history.diagnostics, [](const Diagnostic &each) {
        return each.severity == Severity::Error && (each.rule == rule::syntax || each.rule == rule::unreadableFile);
    });
    if (!isHashed || found == history.diagnostics.end())
        return std::nullopt;
    return Tr::tr("The hashes cannot be checked: %1, line %2: %3")
        .arg(shownPath(found->span.path()), QString::number(found->span.start().line), found->message);
}

Outcome rehash(Invocation &call)
{
    if (!call.parser().isSet("check"))
        return tl::make_unexpected(Tr::tr("This version reports hashes but does not rewrite them; add --check"));
    call.loadOptions().searchHashes = true;
    const auto histories = call.operands().isEmpty()
                               ? call.loadAll().map([](const Workspace &workspace) { return workspace.histories; })
                               : call.loadOne().map([](const HistoryPtr &history) { return std::vector{history}; });
    if (!histories)
        return tl::make_unexpected(histories.error());

    for (const HistoryPtr &history : *histories) {
        if (const std::optional<QString> reason = unreadPart(*history))
            return tl::make_unexpected(*reason);
    }

    QJsonArray hashes;
    bool failed = false;
    for (const HistoryPtr &history : *histories) {
        const auto migrations = hashedMigrations(*history, call.operands());
        if (!migrations)
            return tl::make_unexpected(migrations.error());
        if (!call.wantsJson() && !migrations->isEmpty())
            printHeading(*history);
        for (const Migration *migration : *migrations) {
            const HashCheck &hash = *migration->hash;
            failed = failed || hash.status == Status::Mismatch;
            hashes << QJsonObject{{"id", migration->id},
                                  {"stored", hash.stored},
                                  {"computed", hash.computed},
                                  {"status", statusId(hash.status)},
                                  {"file", shownPath(hash.span.path())}};
            if (!call.wantsJson())
                printHash(*migration);
        }
    }
    if (call.wantsJson())
        printJson({{"hashes", hashes}});
    else if (hashes.isEmpty())
        printLine(Tr::tr("These migrations carry no hashes"));
    return failed ? ExitStatus::FoundFailure : ExitStatus::Done;
}

} // namespace

Command rehashCommand()
{
    return {.name = "rehash",
            .summary = Tr::tr("With --check, compares stored Revisium and rorm hashes with computed ones."),
            .operands = "[ID...]",
            .options = {{"check", Tr::tr("Only report, and exit with 1 on a mismatch.")}},
            .run = rehash};
}

} // namespace migrascope::cli
