#include "formats/golang_migrate/golang_migrate_format.h"

#include "formats/golang_migrate/authoring/downs.h"
#include "formats/golang_migrate/authoring/golang_migrate_author.h"
#include "formats/golang_migrate/authoring/new_files.h"
#include "formats/golang_migrate/runbook/golang_migrate_runbook.h"
#include "formats/golang_migrate/version_replayer.h"
#include "formats/sql/dialect_detection.h"

#include <QFileInfo>

namespace migrascope::golang_migrate {
namespace {

/// golang-migrate also drives databases that do not speak SQL; those folders are not ours unless the user says so.
bool holdsMigrations(const Folder &folder, bool named)
{
    return std::ranges::any_of(folder.files, [&](const QString &name) {
        const std::optional<FileName> parsed = FileName::parse(name);
        return parsed ? named || parsed->extension.contains("sql", Qt::CaseInsensitive)
                      : named && looksLikeMigration(name);
    });
}

struct Listing {
    QStringList names{};
    VersionsPtr versions{};
    Diagnostics diagnostics{};
};

/// Names are parsed and checked again only if they have changed, or if subfolders have a say.
VersionsPtr versionsAt(const QString &path, const LoadContext &context, Diagnostics &sink)
{
    const QString kind = "listing";
    const Folder folder = Folder::list(path);
    LoadMemory *memory = folder.folders.empty() ? context.options().memory.get() : nullptr;
    auto listing = memory ? std::static_pointer_cast<const Listing>(memory->recall(path, kind)) : nullptr;
    if (!listing || listing->names != folder.files) {
        Listing fresh{folder.files};
        fresh.versions = listVersions(folder, fresh.diagnostics);
        listing = std::make_shared<const Listing>(std::move(fresh));
        if (memory)
            memory->remember(path, kind, {}, listing);
    }
    sink << listing->diagnostics;
    return listing->versions;
}

DialectChoice dialectOf(const Site &site, const std::vector<VersionFiles> &versions, const LoadContext &context)
{
    QList<SourceFilePtr> files;
    for (const VersionFiles &each : versions) {
        if (files.size() >= sql::mostFilesForDetection)
            break;
        files << each.up << each.down;
        files.removeAll(nullptr);
    }
    return sql::detectDialect(site.path, files, &context);
}

} // namespace

QList<Site> GolangMigrateFormat::find(const Folder &root, bool named) const
{
    QList<Site> sites;
    if (holdsMigrations(root, named))
        sites << Site{root.path};
    for (const Folder &folder : root.folders)
        sites << find(folder, named);
    return sites;
}

std::optional<Site> GolangMigrateFormat::siteOf(const QString &file, bool named) const
{
    const QFileInfo info(file);
    if ((FileName::parse(info.fileName()) || looksLikeMigration(info.fileName())) &&
        holdsMigrations(Folder::list(info.path()), named))
        return Site{info.path()};
    return std::nullopt;
}

History GolangMigrateFormat::load(const Site &site, const LoadContext &context) const
{
    History history;
    const Settings settings = readSettings(site.path, context, history.diagnostics);
    const VersionsPtr versions = versionsAt(site.path, context, history.diagnostics);
    std::vector<VersionFiles> files(versions->size());
    context.inParallel(static_cast<int>(files.size()), [&](int i) {
        const Version &version = (*versions)[i];
        files[i] = {version.up ? context.read(version.up->path) : nullptr,
                    version.down ? context.read(version.down->path) : nullptr};
    });

    history.dialect = namedDialect(settings, context);
    if (!history.dialect)
        history.dialect = dialectOf(site, files, context);
    const Runner runner(history.dialect->dialect, settings);
    replayVersions(site.path, *versions, files, runner, context, history);
    if (context.isCancelled())
        return history;
    offerMissingDowns(runner, history);
    history.author = std::make_shared<GolangMigrateAuthor>(runner, versions);
    history.runbook = runbookMaker(settings, versions);
    return history;
}

EditResult GolangMigrateFormat::newHistory(const QString &folder, const QString &name,
                                           std::optional<Dialect> dialect) const
{
    return firstMigration(folder, name, dialect.value_or(Dialect::Postgres));
}

} // namespace migrascope::golang_migrate
