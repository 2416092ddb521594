#include "formats/hasura/history_loader.h"

#include "formats/hasura/layout/layout.h"
#include "formats/hasura/script_runner.h"
#include "formats/sql/sql.h"
#include "models/source/tr.h"

namespace migrascope::hasura {
namespace {

/// What the server puts in a database before any migration runs.
Schema serverSchema(Settings settings)
{
    settings.providedSchemas << "hdb_catalog" << "hdb_views";
    Schema schema = providedSchema(settings);
    NamedObject extension;
    extension.kind = NamedObject::Kind::Extension;
    extension.name = "pgcrypto";
    schema.put(extension);
    return schema;
}

void reportUnmatched(const QStringList &paths, const QString &folder, Diagnostics &sink)
{
    for (const QString &path : paths) {
        sink += Diagnostic::warning(rule::skippedFile, Span::startOf(SourceFile::unread(path)),
                                    Tr::tr("Hasura does not run \"%1\"").arg(path.mid(folder.size() + 1)),
                                    Tr::tr("It reads only names such as \"1700000000000_name/up.sql\" and "
                                           "\"1700000000000_name.up.sql\", and no deeper folders."));
    }
}

Migration migrationOf(const PlannedMigration &planned, const Schema &before)
{
    Migration migration{.id = planned.id, .name = planned.name, .span = planned.span, .before = before};
    migration.skipReason = planned.skipReason;
    migration.up = {.files = sourcesOf(planned.up), .after = before};
    if (!planned.down.isEmpty())
        migration.down = {.files = sourcesOf(planned.down), .after = before};
    return migration;
}

/// Lists the migrations of a folder whose SQL is not to be replayed, and says once why.
void listOnly(const std::vector<PlannedMigration> &plan, const Layout &layout, History &history)
{
    if (plan.empty())
        return;
    const Span &start = plan.front().span;
    if (layout.lacksDatabaseFolder) {
        history.diagnostics += Diagnostic::warning(
            rule::skippedFile, start, Tr::tr("Hasura does not run the migrations that stand directly in this folder"),
            Tr::tr("Under config version 3 they belong in a folder named after their database, such as \"default\"."));
    } else {
        history.diagnostics +=
            Diagnostic::warning(rule::opaqueStatement, start,
                                Tr::tr("The SQL of this history is not analysed, as its database is of kind \"%1\"")
                                    .arg(layout.foreignKind),
                                Tr::tr("Of Hasura's databases, only PostgreSQL and Citus are understood."));
        history.initial.addDoubt({.cause = start});
    }
    for (const PlannedMigration &planned : plan) {
        history.migrations.push_back(migrationOf(planned, history.initial));
        if (layout.lacksDatabaseFolder)
            history.migrations.back().skipReason = Tr::tr("It is not in the folder of a database.");
    }
}

void replayPlan(const std::vector<PlannedMigration> &plan, const RunOptions &options, const LoadContext &context,
                History &history)
{
    const std::unique_ptr<sql::Session> session = sql::openSession(Dialect::Postgres);
    Metadata metadata;
    context.inOrder(static_cast<int>(plan.size()), [&](int index) {
        const PlannedMigration &planned = plan[index];
        Migration migration = migrationOf(planned, history.latest());
        Replay up(migration.before, planned.id, Direction::Up, history.diagnostics);
        migration.up = runScript(planned.up, {up, *session, metadata, history.diagnostics}, options);
        if (!planned.down.isEmpty() && !planned.up.isEmpty()) {
            const Metadata::Trial trial(metadata);
            const std::unique_ptr<sql::Session> fork = session->fork();
            Replay down(migration.after(), planned.id, Direction::Down, history.diagnostics);
            migration.down = runScript(planned.down, {down, *fork, metadata, history.diagnostics}, options);
        }
        history.migrations.push_back(std::move(migration));
    });
}

void linkInOrder(std::vector<Migration> &migrations)
{
    QStringList previous;
    for (Migration &migration : migrations) {
        if (!migration.skipReason.isEmpty())
            continue;
        migration.dependsOn = previous;
        previous = QStringList{migration.id};
    }
}

} // namespace

History loadSite(const Site &site, const LoadContext &context)
{
    History history;
    const Layout layout = readLayout(site, context, history.diagnostics);
    const Settings settings = readSettings(site.path, context, history.diagnostics);
    const bool isPostgres = layout.foreignKind.isEmpty();
    history.variant = (layout.isAssumed ? Tr::tr("config v%1, assumed") : Tr::tr("config v%1")).arg(layout.version);
    if (isPostgres) {
        // Hasura runs migrations on none of the other dialects, so naming one of those changes nothing.
        history.dialect = {Dialect::Postgres, DialectChoice::Basis::Format};
        history.initial = serverSchema(settings);
    }

    const QList<ListedFile> &listed = layout.listing.files;
    std::vector<ScriptFile> files(listed.size());
    context.inParallel(static_cast<int>(listed.size()),
                       [&](int index) { files[index] = readScriptFile(listed.at(index), isPostgres, context); });
    if (context.isCancelled())
        return history;

    reportUnmatched(layout.listing.unmatched, site.path, history.diagnostics);
    const std::vector<PlannedMigration> plan = planMigrations(files, layout.version, history.diagnostics);
    if (isPostgres && !layout.lacksDatabaseFolder)
        replayPlan(plan, {layout.version, settings}, context, history);
    else
        listOnly(plan, layout, history);
    linkInOrder(history.migrations);
    return history;
}

} // namespace migrascope::hasura
