#include "formats/revisium/replay/migration_file.h"

#include "formats/revisium/replay/entry_runner.h"
#include "formats/revisium/replay/order.h"
#include "models/source/tr.h"

namespace migrascope::revisium {

MigrationFilePtr replayFile(const SourceFilePtr &file, const LoadContext &context, History &history)
{
    std::vector<RawEntry> written = readEntryList(file, history.diagnostics);
    const Spelling spelling = detectSpelling(written, history.diagnostics);
    if (spelling == Spelling::Published)
        history.variant = Tr::tr("published spelling");

    const auto count = static_cast<int>(written.size());
    std::vector<Entry> entries(written.size());
    context.inParallel(count, [&](int i) { entries[i] = readEntry(std::move(written[i]), spelling); });
    orderEntries(entries, spelling);

    // No earlier replay is resumed: all its spans point into the text that it was made from.
    EntryRunner runner(spelling, HashForms(entries), history);
    context.inOrder(count, [&](int i) { runner.run(entries[i]); });
    return std::make_shared<const MigrationFile>(MigrationFile{file, spelling, std::move(entries)});
}

MigrationFilePtr replayFile(const SourceFilePtr &file, History &history)
{
    LoadProgress progress;
    return replayFile(file, LoadContext({}, progress), history);
}

} // namespace migrascope::revisium
