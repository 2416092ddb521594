#include "formats/rorm/rorm_format.h"

#include "formats/rorm/hash/hash_checker.h"
#include "formats/rorm/reading/listing.h"
#include "formats/rorm/reading/project_files.h"
#include "formats/rorm/replay/engine_choice.h"
#include "formats/rorm/replay/operation_runner.h"
#include "models/source/tr.h"

#include <QFileInfo>

namespace migrascope::rorm {
namespace {

Migration replayLink(const Link &link, OperationRunner &runner, History &history)
{
    const MigrationFile &file = *link.file;
    Migration migration{.id = file.id(),
                        .name = file.name(),
                        .span = Span::startOf(file.file),
                        .dependsOn = link.dependsOn,
                        .replaces = link.replaces,
                        .skipReason = link.skipReason,
                        .before = history.latest()};
    Replay replay(migration.before, migration.id, Direction::Up, history.diagnostics);
    replay.report(file.problems + link.problems);
    if (link.skipReason.isEmpty())
        runner.run(link, replay);
    migration.up = replay.finish({file.file});
    return migration;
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
    const QStringList paths = listMigrationFiles(Folder::list(site.path), history.diagnostics);
    std::vector<MigrationFile> files(paths.size());
    context.inParallel(paths.size(), [&](int i) { files[i] = readMigrationFile(context.read(paths.at(i))); });
    if (context.isCancelled())
        return history;
    if (std::ranges::any_of(files, &MigrationFile::isPublished))
        history.variant = Tr::tr("published spelling");
    history.dialect = chooseEngine(site.path, files, context, history.diagnostics);

    const std::vector<Link> chain = buildChain(files);
    OperationRunner runner(*history.dialect, history.diagnostics);
    HashChecker hashes(findCurrentModels(site.path, context, history.diagnostics), context.options().searchHashes);
    context.inOrder(chain.size(), [&](int i) {
        const Link &link = chain[i];
        Migration migration = replayLink(link, runner, history);
        migration.hash = link.skipReason.isEmpty() ? hashes.check(*link.file, runner.models(), &link == &chain.back())
                                                   : HashChecker::unchecked(*link.file);
        history.migrations.push_back(std::move(migration));
    });
    reportLint(runner.lintModels(history.latest()), history);
    return history;
}

} // namespace migrascope::rorm
