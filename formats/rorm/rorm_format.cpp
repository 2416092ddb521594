#include "formats/rorm/rorm_format.h"

#include "formats/rorm/authoring/chain_fixes.h"
#include "formats/rorm/authoring/conversion.h"
#include "formats/rorm/authoring/field_fixes.h"
#include "formats/rorm/authoring/new_migration.h"
#include "formats/rorm/authoring/rorm_author.h"
#include "formats/rorm/reading/listing.h"
#include "formats/rorm/reading/project_files.h"
#include "formats/rorm/replay/chain_replay.h"
#include "formats/rorm/replay/engine_choice.h"
#include "formats/rorm/runbook/rorm_runbook.h"
#include "models/history/replay.h"
#include "models/source/tr.h"

#include <QFileInfo>

namespace migrascope::rorm {
namespace {

MigrationFiles readFiles(const QStringList &paths, const LoadContext &context)
{
    MigrationFiles files(paths.size());
    context.inParallel(paths.size(), [&](int i) {
        const SourceFilePtr file = context.read(paths.at(i));
        files[i] = context.parsed(file, "rorm", [&] { return readMigrationFile(file); });
    });
    return files;
}

/// Their fixes speak of other files, so these problems are not kept from one load to the next.
void reportFileProblems(const LoadedPtr &loaded, History &history)
{
    ChainFixer fixer(loaded);
    for (int i = 0; i < std::ssize(loaded->chain); ++i) {
        const MigrationFile &file = *loaded->chain[i].file;
        Diagnostics problems = file.problems + fixer.problemsOf(i);
        for (Diagnostic &problem : problems) {
            if (problem.rule == rule::publishedSpelling)
                problem.fixes << conversionFix(loaded->chain[i]);
        }
        if (!problems.isEmpty())
            Replay({}, file.id(), Direction::Up, history.diagnostics).report(problems);
    }
}

/// Each problem goes to the migration in whose file it stands.
void reportLint(const Diagnostics &problems, History &history)
{
    QHash<QString, QString> idsByPath;
    for (const Migration &migration : history.migrations)
        idsByPath.insert(migration.span.path(), migration.id);
    for (const Diagnostic &problem : problems)
        Replay({}, idsByPath.value(problem.span.path()), Direction::Up, history.diagnostics).report(problem);
}

} // namespace

QList<Site> RormFormat::find(const Folder &root, bool named) const
{
    QList<Site> sites;
    if (std::ranges::any_of(root.files, [&](const QString &name) { return isMigrationFile(root.pathOf(name), named); }))
        sites.append({root.path});
    for (const Folder &folder : root.folders)
        sites += find(folder, named);
    return sites;
}

std::optional<Site> RormFormat::siteOf(const QString &file, bool named) const
{
    if (!file.endsWith(".toml", Qt::CaseInsensitive) || !QFileInfo(file).fileName().front().isDigit())
        return std::nullopt;
    // The file itself may be too broken to recognise, so its neighbours count too.
    const QList<Site> sites = find(Folder::list(QFileInfo(file).absolutePath()), named);
    return sites.isEmpty() ? std::nullopt : std::optional(sites.first());
}

History RormFormat::load(const Site &site, const LoadContext &context) const
{
    History history;
    const MigrationFiles files = readFiles(listMigrationFiles(Folder::list(site.path), history.diagnostics), context);
    if (context.isCancelled())
        return history;
    if (std::ranges::any_of(files, &MigrationFile::isPublished))
        history.variant = Tr::tr("published spelling");
    history.dialect = chooseEngine(site.path, files, context, history.diagnostics);

    const auto loaded = std::make_shared<const Loaded>(Loaded{
        site.path, *history.dialect, buildChain(files), findCurrentModels(site.path, context, history.diagnostics)});
    history.author = std::make_shared<RormAuthor>(loaded);
    history.runbook = runbookMaker(loaded);
    reportFileProblems(loaded, history);
    const Diagnostics lint = replayChain(*loaded, context, history);
    reportLint(lint, history);
    addFieldFixes(*loaded, history.diagnostics);
    return history;
}

QList<Dialect> RormFormat::dialects() const
{
    return {Dialect::Postgres, Dialect::Sqlite, Dialect::MySql};
}

EditResult RormFormat::newHistory(const QString &folder, const QString &name, std::optional<Dialect> dialect) const
{
    return firstFiles(folder, name, dialect);
}

} // namespace migrascope::rorm
