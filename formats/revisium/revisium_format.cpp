#include "formats/revisium/revisium_format.h"

#include "formats/revisium/reading/detection.h"
#include "formats/revisium/replay/entry_runner.h"
#include "formats/revisium/replay/order.h"
#include "models/source/file_problems.h"
#include "models/source/tr.h"

namespace migrascope::revisium {

QList<Site> RevisiumFormat::find(const Folder &root, bool named) const
{
    QList<Site> sites;
    for (const QString &name : root.files) {
        if (isMigrationsFile(root.pathOf(name), named ? Lead::FolderScanForRevisium : Lead::FolderScan))
            sites.append({root.pathOf(name)});
    }
    for (const Folder &folder : root.folders)
        sites += find(folder, named);
    return sites;
}

std::optional<Site> RevisiumFormat::siteOf(const QString &file, bool named) const
{
    return named || isMigrationsFile(file, Lead::FileGiven) ? std::optional(Site{file}) : std::nullopt;
}

History RevisiumFormat::load(const Site &site, const LoadContext &context) const
{
    History history;
    const SourceFilePtr file = context.read(site.path);
    // The command-line tool decodes the file as UTF-8, replacing bad bytes, and hands it to JSON.parse.
    history.diagnostics = fileProblems(file, {.reader = name(), .acceptsInvalidUtf8 = true});
    if (!file->readError().isEmpty())
        return history;

    std::vector<RawEntry> written = readEntryList(file, history.diagnostics);
    const Spelling spelling = detectSpelling(written, history.diagnostics);
    if (spelling == Spelling::Published)
        history.variant = Tr::tr("published spelling");

    const auto count = static_cast<int>(written.size());
    std::vector<Entry> entries(written.size());
    context.inParallel(count, [&](int i) { entries[i] = readEntry(std::move(written[i]), spelling); });
    orderEntries(entries, spelling);

    EntryRunner runner(spelling, history);
    context.inOrder(count, [&](int i) { runner.run(entries[i]); });
    return history;
}

} // namespace migrascope::revisium
