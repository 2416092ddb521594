#include "formats/hasura/history_loader.h"

#include "formats/hasura/authoring/hasura_author.h"
#include "formats/hasura/runbook/hasura_runbook.h"
#include "formats/sql/sql.h"
#include "models/history/resumable_replay.h"
#include "models/source/tr.h"

#include <algorithm>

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
    migration.up = {.files = sourcesOf(planned.editable(Direction::Up)), .after = before};
    if (const ScriptFiles down = planned.editable(Direction::Down); !down.isEmpty())
        migration.down = {.files = sourcesOf(down), .after = before};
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

class PlanReplayer : public Replayer {
public:
    explicit PlanReplayer(const Record &record) : m_record(record) { mark(); }

    Migration replay(int index, History &history) override
    {
        const PlannedMigration &planned = m_record.plan[index];
        Migration migration = migrationOf(planned, history.latest());
        const auto run = [&](Script &script, const Schema &start, Direction direction, sql::Session &session) {
            Replay replay(start, planned.id, direction, history.diagnostics);
            const RunTarget target{replay, session, m_state.metadata, history.diagnostics};
            const QList<SourceFilePtr> shown = script.files;
            script = runScript(planned.running(direction), target, m_record.options);
            script.files = shown;
        };
        run(migration.up, migration.before, Direction::Up, *m_session);
        mark();
        if (!planned.down.isEmpty() && !planned.up.isEmpty()) {
            const Metadata::Trial trial(m_state.metadata);
            run(*migration.down, migration.after(), Direction::Down, *m_session->fork());
        } else if (migration.down) {
            migration.down->after = migration.after();
        }
        return migration;
    }

    std::shared_ptr<const void> snapshot() const override { return std::make_shared<ServerTrail>(m_state); }

    void restore(const void *snapshot) override
    {
        m_state = *static_cast<const ServerTrail *>(snapshot);
        m_session = m_state.marks.constLast().session->fork();
    }

    ServerTrail takeTrail() { return std::move(m_state); }

private:
    void mark()
    {
        m_state.marks.append({m_state.metadata.revision(), m_session->fork(), m_state.metadata.isRewritten()});
    }

    const Record &m_record;
    std::unique_ptr<sql::Session> m_session = sql::openSession(Dialect::Postgres);
    ServerTrail m_state;
};

ReplayInput inputOf(const PlannedMigration &planned)
{
    ReplayInput input{sourcesOf(planned.up + planned.down + planned.blank)};
    input.facts = QStringList{planned.id, planned.span.path(), planned.skipReason}.join(u'\n');
    // A version that has only dead files points at one of those.
    if (!planned.span.file->text().isEmpty())
        input.files += planned.span.file;
    return input;
}

void replayPlan(Record &record, const LoadContext &context, History &history)
{
    const Settings &settings = record.options.settings;
    const QStringList setUp{QString::number(record.options.configVersion), QString::number(settings.noTransaction),
                            QString::number(settings.perMigrationTransaction), settings.providedSchemas.join(u'\n')};
    std::vector<ReplayInput> inputs;
    std::ranges::transform(record.plan, std::back_inserter(inputs), inputOf);
    PlanReplayer replayer(record);
    replayResuming(record.folder, "hasura " + setUp.join(u' '), inputs, replayer, context, history);
    record.trail = replayer.takeTrail();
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
    const auto record = std::make_shared<Record>(Record{site.path, readLayout(site, context, history.diagnostics)});
    const Layout &layout = record->layout;
    const Settings settings = readSettings(site.path, context, history.diagnostics);
    const bool isPostgres = layout.foreignKind.isEmpty();
    history.variant = (layout.isAssumed ? Tr::tr("config v%1, assumed") : Tr::tr("config v%1")).arg(layout.version);
    if (isPostgres) {
        // Hasura runs migrations on none of the other dialects, so naming one of those changes nothing.
        history.dialect = {Dialect::Postgres, DialectChoice::Basis::Format};
        history.initial = serverSchema(settings);
    }

    const QList<ListedFile> &listed = layout.listing.files;
    std::vector<ScriptFilePtr> &files = record->files;
    files.resize(listed.size());
    context.inParallel(static_cast<int>(listed.size()),
                       [&](int index) { files[index] = readScriptFile(listed.at(index), isPostgres, context); });
    if (context.isCancelled())
        return history;

    reportUnmatched(layout.listing.unmatched, site.path, history.diagnostics);
    record->options = {layout.version, settings};
    record->plan = planMigrations(files, layout.version, history.diagnostics);
    if (isPostgres && !layout.lacksDatabaseFolder)
        replayPlan(*record, context, history);
    else
        listOnly(record->plan, layout, history);
    linkInOrder(history.migrations);
    history.author = std::make_shared<HasuraAuthor>(record);
    history.runbook = runbookMaker(record);
    return history;
}

} // namespace migrascope::hasura
