#include "formats/golang_migrate/golang_migrate_format.h"

#include "formats/golang_migrate/listing.h"
#include "formats/golang_migrate/runner.h"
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

struct LoadedVersion {
    PreparedFile up;
    PreparedFile down;
};

Migration replayVersion(const Version &version, const LoadedVersion &loaded, const Runner &runner,
                        sql::Session &session, History &history)
{
    Migration migration{.id = version.id(),
                        .name = version.firstFile().name.title,
                        .span = Span::startOf(version.up ? loaded.up.file : loaded.down.file),
                        .before = history.latest(),
                        .up = {.after = history.latest()}};
    if (!history.migrations.empty() && history.migrations.back().id != migration.id)
        migration.dependsOn << history.migrations.back().id;
    if (version.up)
        migration.up =
            runner.run(loaded.up, session, {migration.before, migration.id, Direction::Up, history.diagnostics});
    if (version.down)
        migration.down = runner.run(loaded.down, *session.fork(),
                                    {migration.after(), migration.id, Direction::Down, history.diagnostics});
    return migration;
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
    const std::vector<Version> versions = listVersions(Folder::list(site.path), history.diagnostics);
    const int count = static_cast<int>(versions.size());

    std::vector<LoadedVersion> loaded(count);
    context.inParallel(count, [&](int i) {
        loaded[i].up.file = versions[i].up ? context.read(versions[i].up->path) : nullptr;
        loaded[i].down.file = versions[i].down ? context.read(versions[i].down->path) : nullptr;
    });
    QList<SourceFilePtr> files;
    for (const LoadedVersion &each : loaded)
        files << each.up.file << each.down.file;
    files.removeAll(nullptr);

    history.dialect = namedDialect(settings, context);
    if (!history.dialect)
        history.dialect = sql::detectDialect(site.path, files);
    const Runner runner(history.dialect->dialect, settings);
    context.inParallel(count, [&](int i) {
        for (PreparedFile *prepared : {&loaded[i].up, &loaded[i].down}) {
            if (prepared->file)
                *prepared = runner.prepare(prepared->file);
        }
    });

    const std::unique_ptr<sql::Session> session = sql::openSession(history.dialect->dialect);
    history.initial = runner.initialSchema(files, *session);
    history.migrations.reserve(count);
    context.inOrder(count, [&](int i) {
        history.migrations.push_back(
            replayVersion(versions[i], std::exchange(loaded[i], {}), runner, *session, history));
    });
    return history;
}

} // namespace migrascope::golang_migrate
