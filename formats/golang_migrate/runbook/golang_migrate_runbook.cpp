#include "formats/golang_migrate/runbook/golang_migrate_runbook.h"

#include "formats/golang_migrate/runbook/driver_options.h"
#include "formats/golang_migrate/runbook/expectations.h"
#include "formats/golang_migrate/runbook/tracking_table.h"
#include "formats/settings/provided_schemas.h"
#include "formats/sql/sending.h"
#include "models/source/tr.h"

namespace migrascope::golang_migrate {
namespace {

class GolangMigrateRunbook : public Runbook {
public:
    GolangMigrateRunbook(const History &history, VersionsPtr versions, const RunbookRequest &request,
                         const DriverOptions &options, const Runner &loadedWith)
        : m_history(history),
          m_versions(std::move(versions)),
          m_options(options),
          m_runner(request.dialect, options.settings),
          m_table(request.dialect, options.trackingSchema, options.settings.migrationsTable),
          m_provided(request.dialect == Dialect::Postgres ? options.settings : Settings(), history, request.hasTarget)
    {
        if (m_runner.setUp() != loadedWith.setUp() || !options.searchPath.isEmpty() ||
            !options.trackingSchema.isEmpty())
            m_replayed = replayedFor(m_runner, options, history);
        m_isTableNamed = std::ranges::any_of(history.migrations, [this](const Migration &migration) {
            return std::ranges::any_of(migration.files(),
                                       [this](const SourceFilePtr &file) { return m_runner.namesTrackingTable(file); });
        });
    }

    QStringList notes() const override
    {
        QStringList notes = m_provided.notes();
        if (m_options.statementTimeout > 0) {
            notes << Tr::tr("The runner gives up on a query after %1 ms (x-statement-timeout). The rehearsal does not, "
                            "so compare the times.")
                         .arg(m_options.statementTimeout);
        }
        return notes;
    }

    tl::expected<std::optional<TrackingRecord>, EngineError> record(DatabaseReader &database) const override
    {
        return m_table.read(database, *m_versions).map([](const TrackingRecord &read) { return std::optional(read); });
    }

    QString forceCommand(int migration) const override
    {
        // Without the dashes, -1 is taken for a flag.
        return "migrate force " + (migration < 0 ? QString("-- -1") : m_history.migrations[migration].id);
    }

    void survey(DatabaseReader &database) override { m_table.survey(database); }

    QList<Query> opening() const override
    {
        const QString sql = m_provided.creation() + m_table.creation();
        return sql.isEmpty() ? QList<Query>() : QList{sql::bookkeeping(m_runner.dialect(), sql)};
    }

    std::optional<Actions> actions(int index, Direction direction) override
    {
        const Migration &migration = m_history.migrations[index];
        if (direction == Direction::Down && !migration.down)
            return std::nullopt;
        const int reached = direction == Direction::Up ? index : index - 1;
        const qint64 version = reached < 0 ? -1 : static_cast<qint64>((*m_versions)[reached].number);
        const SourceFilePtr file = (direction == Direction::Up ? migration.up : *migration.down).files.value(0);
        const Span origin = file ? Span::startOf(file) : migration.span;

        Actions actions;
        // Only a migration that names the table can see the dirty mark.
        if (m_isTableNamed)
            actions << sql::bookkeeping(m_runner.dialect(), m_table.storing(version, true), origin);
        if (file)
            actions << sending(file);
        actions << recording(version, actions, origin);
        return actions;
    }

    std::optional<Schema> expectedAfter(int migration) const override
    {
        if (!m_replayed.empty())
            return m_replayed[migration + 1];
        return migration < 0 ? m_history.initial : m_history.migrations[migration].after();
    }

    bool isRunnersOwn(const QString &space, const QString &name) const override
    {
        const bool isTrackingSchema = name.isEmpty() && !space.isEmpty() && space == m_options.trackingSchema;
        return isTrackingSchema || m_table.is(space, name) || m_provided.holds(space, name) ||
               (!name.isEmpty() && name == m_options.lockTable);
    }

private:
    Actions sending(const SourceFilePtr &file) const
    {
        const Dialect dialect = m_runner.dialect();
        Actions actions;
        for (const Span &piece : m_runner.piecesOf(file)) {
            actions << sql::sentUnchanged(dialect, piece);
            auto *query = std::get_if<Query>(&actions.last());
            if (query && query->adviceOnFailure.isEmpty())
                query->adviceOnFailure = adviceOn(*query);
        }
        if (m_runner.wrapsInTransaction()) {
            actions.prepend(sql::bookkeeping(dialect, "BEGIN", Span::startOf(file)));
            actions.append(sql::bookkeeping(dialect, "COMMIT", Span::startOf(file)));
        }
        return actions;
    }

    /// For a failure that comes of how the driver sends the file.
    QString adviceOn(const Query &query) const
    {
        const auto has = [&](const auto &test) { return std::ranges::any_of(query.statements, test); };
        const bool refusesTransaction = has(&SqlStatement::refusesTransaction);
        const bool begins = has([](const SqlStatement &each) { return each.control == SqlStatement::Control::Begin; });
        if (m_runner.wrapsInTransaction() && (refusesTransaction || begins))
            return Tr::tr("golang-migrate wraps each SQLite file in a transaction, unless x-no-tx-wrap is set.");
        if (m_runner.cutsAtSemicolons() && has([](const SqlStatement &each) { return !each.isParsed; }))
            return Tr::tr("With x-multi-statement, golang-migrate cuts the file after every semicolon, even one in a "
                          "string, a comment or a function's body.");
        if (m_runner.dialect() == Dialect::Postgres && refusesTransaction && query.statements.size() > 1)
            return Tr::tr("golang-migrate sends the file as one query, which PostgreSQL runs as one transaction. A "
                          "statement that cannot run in one needs a file to itself.");
        return {};
    }

    /// What the driver does once `sent` has passed.
    Action recording(qint64 version, const Actions &sent, const Span &origin) const
    {
        const bool isPostgres = m_runner.dialect() == Dialect::Postgres;
        if (const SqlStatement *begin = isPostgres ? sql::unendedTransaction(sent) : nullptr) {
            return Simulation{begin->text.span(), Tr::tr("Record the version"),
                              Tr::tr("This transaction is never ended, so golang-migrate cannot begin its own to "
                                     "record the version. Add a COMMIT.")};
        }
        Query query = sql::bookkeeping(m_runner.dialect(), m_table.storing(version, false), origin);
        query.adviceOnFailure =
            Tr::tr("The file ran, but golang-migrate could then not record the version in %1.").arg(m_table.name());
        return query;
    }

    const History &m_history;
    VersionsPtr m_versions;
    DriverOptions m_options;
    Runner m_runner;
    TrackingTable m_table;
    ProvidedSchemas m_provided;
    /// Empty where the history's own schemas hold.
    std::vector<Schema> m_replayed;
    bool m_isTableNamed = false;
};

/// Why the history cannot run on that engine, or an empty string.
QString refusalOf(const History &history, Dialect dialect)
{
    const auto clash = std::ranges::find(history.diagnostics, QString(rule::duplicateVersion), &Diagnostic::rule);
    if (clash != history.diagnostics.end()) {
        return Tr::tr("golang-migrate refuses the whole folder, because two files have the version %1. Renumber or "
                      "remove one of them.")
            .arg(clash->migration);
    }
    if (history.dialect->dialect != dialect && history.dialect->basis != DialectChoice::Basis::Fallback) {
        return Tr::tr("The history is written for %1, so it cannot run on %2. If that is mistaken, name its dialect.")
            .arg(history.dialect->text(), dialectName(dialect));
    }
    return {};
}

} // namespace

RunbookMaker runbookMaker(const Settings &settings, const VersionsPtr &versions)
{
    return [settings, versions](const History &history,
                                const RunbookRequest &request) -> tl::expected<std::shared_ptr<Runbook>, QString> {
        if (const QString refusal = refusalOf(history, request.dialect); !refusal.isEmpty())
            return tl::make_unexpected(refusal);
        const auto options = DriverOptions::of(settings, request.options, request.dialect);
        if (!options)
            return tl::make_unexpected(options.error());
        return std::make_shared<GolangMigrateRunbook>(history, versions, request, *options,
                                                      Runner(history.dialect->dialect, settings));
    };
}

} // namespace migrascope::golang_migrate
