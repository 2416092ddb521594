#include "formats/revisium/revisium_format.h"

#include "formats/revisium/authoring/fixes.h"
#include "formats/revisium/authoring/new_migration.h"
#include "formats/revisium/authoring/revisium_author.h"
#include "formats/revisium/reading/detection.h"
#include "formats/revisium/runbook/revisium_runbook.h"
#include "models/source/file_problems.h"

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
    const SourceFilePtr file = context.read(site.path);
    // The command-line tool decodes the file as UTF-8, replacing bad bytes, and hands it to JSON.parse.
    History history{.diagnostics = fileProblems(file, {.reader = name(), .acceptsInvalidUtf8 = true})};
    if (!file->readError().isEmpty())
        return history;

    const MigrationFilePtr source = replayFile(file, context, history);
    if (context.isCancelled())
        return history;
    addFixes(source, history);
    history.author = std::make_shared<RevisiumAuthor>(source, context.options().dialect.value_or(Dialect::Sqlite));
    history.runbook = runbookMakerFor(source);
    return history;
}

EditResult RevisiumFormat::newHistory(const QString &folder, const QString &name,
                                      std::optional<Dialect> /*dialect*/) const
{
    return firstMigration(folder, name);
}

} // namespace migrascope::revisium
