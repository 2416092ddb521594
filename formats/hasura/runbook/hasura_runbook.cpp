#include "formats/hasura/runbook/hasura_runbook.h"

#include "formats/hasura/runbook/applied_versions.h"
#include "formats/hasura/runbook/script_actions.h"
#include "formats/hasura/runbook/server_objects.h"
#include "formats/settings/provided_schemas.h"
#include "formats/sql/sending.h"
#include "models/source/tr.h"

namespace migrascope::hasura {
namespace {

/// The server tells each of its transactions who is acting, and audit triggers read it.
constexpr auto serverBegin = R"(BEGIN; SET LOCAL "hasura.user" = '{"x-hasura-role": "admin"}')";

Query serverQuery(const QString &text, const Span &origin = {})
{
    return sql::bookkeeping(Dialect::Postgres, text, origin);
}

class HasuraRunbook : public Runbook {
public:
    HasuraRunbook(const History &history, RecordPtr record, const RunbookRequest &request)
        : m_history(history),
          m_record(std::move(record)),
          m_provided(m_record->options.settings, history, request.hasTarget),
          m_hasTarget(request.hasTarget),
          m_appliedSinglyUpTo(m_record->runsYaml() ? request.appliedSinglyUpTo : std::numeric_limits<int>::max()),
          m_namesServerTables(std::ranges::any_of(
              m_record->files, [](const ScriptFilePtr &file) { return file->source->text().contains("hdb_catalog"); }))
    {
        for (const Diagnostic &problem : history.diagnostics) {
            if (problem.direction)
                m_problems[{problem.migration, *problem.direction}] << problem;
        }
    }

    QStringList notes() const override
    {
        QStringList notes;
        if (m_record->runsYaml())
            notes << Tr::tr("No Hasura server ran: metadata actions are simulated, on the replayed metadata.");
        if (m_sharedFrom && m_lastShared > *m_sharedFrom)
            notes << Tr::tr("The migrations ran in one transaction, as Hasura CLI 1.x applies them: locks are held to "
                            "the end, and a failure undoes them all.");
        if (m_makesServerObjects && m_namesServerTables)
            notes << Tr::tr("The tables in hdb_catalog are empty stand-ins for some of the server's. Rehearse a "
                            "migration that relies on them against a database that Hasura serves.");
        return notes + m_provided.notes();
    }

    tl::expected<std::optional<TrackingRecord>, EngineError> record(DatabaseReader &database) const override
    {
        return readAppliedVersions(database, *m_record).map([](const TrackingRecord &read) {
            return std::optional(read);
        });
    }

    void survey(DatabaseReader &database) override
    {
        const auto found = database.select("SELECT 1 FROM pg_catalog.pg_namespace WHERE nspname = 'hdb_catalog'");
        // Under config version 3 a database may be served, and still have nothing of the server's.
        m_makesServerObjects = found && found->rows.isEmpty() && (!m_hasTarget || m_record->layout.version < 3);
        if (m_record->runsYaml())
            m_viewsRemoval = serverViewsRemoval(database);
    }

    QList<Query> opening() const override
    {
        QString text = m_provided.creation() + m_viewsRemoval;
        if (m_makesServerObjects)
            text += serverObjectsSql(m_record->layout.version, m_namesServerTables);
        return text.isEmpty() ? QList<Query>() : QList{serverQuery(text)};
    }

    QList<Query> closing() const override
    {
        return m_sharedFrom ? QList{serverQuery("COMMIT", m_record->plan[m_lastShared].span)} : QList<Query>();
    }

    std::optional<Actions> actions(int index, Direction direction) override
    {
        const PlannedMigration &planned = m_record->plan[index];
        const ScriptFiles &files = planned.running(direction);
        if (files.isEmpty() && direction == Direction::Down)
            return std::nullopt;
        if (files.isEmpty()) {
            const QString refusal = Tr::tr("The version has no up file that Hasura can run, so applying stops here.");
            return planned.skipReason.isEmpty() ? Actions{Simulation{planned.span, Tr::tr("Find the up file"), refusal}}
                                                : Actions();
        }
        const Migration &migration = m_history.migrations[index];
        Actions actions = actionsOf(files, direction == Direction::Up ? migration.up : *migration.down,
                                    m_problems.value({planned.id, direction}));
        if (runsInTransaction(files, m_record->options))
            enclose(actions, index, direction, Span::startOf(files.first()->source));
        return actions;
    }

    std::optional<Schema> expectedAfter(int migration) const override
    {
        if (migration < 0 || !m_record->runsYaml())
            return migration < 0 ? m_history.initial : m_history.migrations[migration].after();
        if (!m_expected.contains(migration))
            m_expected.insert(migration, withoutServerObjects(m_history.migrations[migration].after()));
        return m_expected.value(migration);
    }

    bool isRunnersOwn(const QString &space, const QString &name) const override
    {
        return isServersOwn(space, name) || m_provided.holds(space, name);
    }

private:
    /// Puts the actions into a transaction of their own, or into the one that closing() ends.
    void enclose(Actions &actions, int index, Direction direction, const Span &origin)
    {
        for (Action &action : actions) {
            auto *query = std::get_if<Query>(&action);
            if (query && std::ranges::any_of(query->statements, &SqlStatement::refusesTransaction))
                query->adviceOnFailure = transactionAdvice();
        }
        const bool isShared = direction == Direction::Up && index > m_appliedSinglyUpTo;
        if (isShared) {
            m_sharedFrom = m_sharedFrom.value_or(index);
            m_lastShared = index;
        } else {
            actions << serverQuery("COMMIT", origin);
        }
        if (!isShared || m_sharedFrom == index)
            actions.prepend(serverQuery(serverBegin, origin));
    }

    QString transactionAdvice() const
    {
        if (m_record->runsYaml())
            return Tr::tr("Under config version 1, Hasura runs all SQL in a transaction.");
        return Tr::tr("Hasura runs each file in a transaction. If you apply with --no-transaction or "
                      "--per-migration-transaction, say so under [runner] in migrascope.toml.");
    }

    const History &m_history;
    RecordPtr m_record;
    ProvidedSchemas m_provided;
    bool m_hasTarget;
    int m_appliedSinglyUpTo;
    bool m_namesServerTables;
    QMap<std::pair<QString, Direction>, Diagnostics> m_problems;
    mutable QHash<int, Schema> m_expected;

    bool m_makesServerObjects = false;
    QString m_viewsRemoval;
    /// The first and the latest migration in the transaction that CLI 1.x puts around all that are pending.
    std::optional<int> m_sharedFrom;
    int m_lastShared = -1;
};

/// Why Hasura would run nothing of the history on that engine, or an empty string.
QString refusalOf(const History &history, const Record &record, Dialect dialect)
{
    if (!record.layout.foreignKind.isEmpty())
        return Tr::tr(
                   "The history is for a database of kind \"%1\". Of Hasura's databases, only PostgreSQL can be used.")
            .arg(record.layout.foreignKind);
    if (dialect != Dialect::Postgres)
        return Tr::tr("A Hasura history is written for PostgreSQL, so it cannot run on %1.").arg(dialectName(dialect));
    if (record.layout.lacksDatabaseFolder)
        return Tr::tr("Under config version 3, Hasura runs only migrations in a folder named after their database.");
    const auto clash = std::ranges::find(history.diagnostics, QString(rule::duplicateVersion), &Diagnostic::rule);
    if (clash != history.diagnostics.end())
        return Tr::tr("Hasura refuses the whole folder, because two files have the version %1. Renumber or remove one "
                      "of them.")
            .arg(clash->migration);
    for (const ScriptFilePtr &file : record.files) {
        const bool isMisencoded = std::ranges::any_of(file->problems, [](const Diagnostic &problem) {
            return problem.rule == rule::encoding && problem.severity == Severity::Error;
        });
        if (record.runsYaml() && file->listed.name.isYaml() && (file->unread.isValid() || isMisencoded))
            return Tr::tr("Hasura refuses the whole folder, because it cannot read %1. Mend that file first.")
                .arg(file->listed.path.mid(record.folder.size() + 1));
    }
    return {};
}

} // namespace

RunbookMaker runbookMaker(const RecordPtr &record)
{
    return [record](const History &history,
                    const RunbookRequest &request) -> tl::expected<std::shared_ptr<Runbook>, QString> {
        if (const QString refusal = refusalOf(history, *record, request.dialect); !refusal.isEmpty())
            return tl::make_unexpected(refusal);
        return std::make_shared<HasuraRunbook>(history, record, request);
    };
}

} // namespace migrascope::hasura
