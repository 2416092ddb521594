#include "formats/revisium/authoring/rehash.h"

#include "formats/revisium/authoring/entry_editing.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

/// A key that is not there yet goes before the schema or the patches.
Outcome putHash(Node &entry, const QString &hash)
{
    const bool isNew = !entry["hash"].exists();
    setMember(entry, "hash", textNode(hash));
    if (isNew)
        std::ranges::rotate(std::ranges::find_if(entry.children.begin(), entry.children.end() - 1,
                                                 [](const Node &each) { return !each.isScalar(); }),
                            entry.children.end() - 1, entry.children.end());
    return {};
}

} // namespace

QList<StaleHash> staleHashes(const MigrationFile &source, const History &history)
{
    QList<StaleHash> stale;
    for (int i = 0; i < std::ssize(history.migrations); ++i) {
        const std::optional<HashCheck> &hash = history.migrations[i].hash;
        if (hash && source.entries[i].needsHash && !hash->computed.isEmpty() && hash->computed != hash->stored)
            stale << StaleHash{i, hash->computed};
    }
    return stale;
}

EditResult writeHashes(const MigrationFile &source, const QList<StaleHash> &hashes)
{
    Edit edit;
    for (const StaleHash &hash : hashes) {
        const Entry &entry = source.entries[hash.migration];
        if (const Span &span = entry.hash.span; entry.hash.exists()) {
            edit.texts << TextEdit{{span.file, span.begin + 1, span.end - 1}, hash.computed};
            continue;
        }
        EditResult added = editEntry(entry.span, [&](Node &written) { return putHash(written, hash.computed); });
        if (!added)
            return added;
        edit += *added;
    }
    return edit;
}

EditResult rehashEntries(const MigrationFile &source, const History &history, const QList<int> &migrations)
{
    for (const int index : migrations) {
        const Migration &migration = history.migrations.at(index);
        if (!migration.hash || !migration.hash->computed.isEmpty())
            continue;
        const QString message =
            migration.skipReason.isEmpty()
                ? Tr::tr("The hash of \"%1\" cannot be worked out until the errors in and before it are mended")
                : Tr::tr("The hash of \"%1\" cannot be worked out, because the migration is skipped");
        return tl::make_unexpected(message.arg(migration.id));
    }
    QList<StaleHash> stale = staleHashes(source, history);
    if (!migrations.isEmpty())
        stale.removeIf([&](const StaleHash &hash) { return !migrations.contains(hash.migration); });
    return writeHashes(source, stale);
}

} // namespace migrascope::revisium
