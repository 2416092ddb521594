#include "formats/revisium/runbook/revisium_runbook.h"

#include "formats/revisium/runbook/relational_plan.h"
#include "formats/revisium/runbook/row_check.h"
#include "formats/sql/splitting.h"
#include "formats/sql/sql.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

class RevisiumRunbook : public Runbook {
public:
    RevisiumRunbook(const MigrationFile &source, const History &history, const RunbookRequest &request)
        : m_history(history),
          m_request(request),
          m_plan(planRelations(source, history, request.dialect)),
          m_errors(history.migrations.size())
    {
        sortErrors(source.spelling);
    }

    QStringList notes() const override
    {
        QStringList notes{Tr::tr("This is a relational projection: a table for each schema, scalars as columns, nested "
                                 "values as JSON and \"foreignKey\" as a constraint. Revisium itself runs none of this "
                                 "SQL, so the times and locks are not its own.")};
        if (m_hasStaleHashes)
            notes << Tr::tr("Some hashes do not match their schemas. The released server does not compare them, so "
                            "they fail no migration here.");
        for (const ProjectedEntry &entry : m_plan) {
            notes << entry.notes;
            for (const ProjectedStep &step : entry.steps) {
                if (const auto *gap = std::get_if<ProjectionGap>(&step); gap && !stands(*gap))
                    notes << gap->reason;
            }
        }
        notes.removeDuplicates();
        return notes;
    }

    tl::expected<std::optional<TrackingRecord>, EngineError> record(DatabaseReader & /*database*/) const override
    {
        return std::nullopt;
    }

    void survey(DatabaseReader &database) override
    {
        if (!m_request.hasTarget)
            return;
        if (const auto catalog = database.catalog())
            m_catalogAtStart = *catalog;
    }

    std::optional<Actions> actions(int migration, Direction direction) override
    {
        if (direction == Direction::Down)
            return std::nullopt;
        const Migration &entry = m_history.migrations.at(migration);
        const Diagnostics errors = m_errors[migration] + m_errorsOfFile;
        if (!errors.isEmpty()) {
            const Diagnostic &error = errors.first();
            return Actions{Simulation{error.span, entry.name, QString(error.message + ". " + error.help).trimmed()}};
        }
        if (const auto catalog = std::exchange(m_catalogAtStart, {}); catalog && !holdsProjection(*catalog, migration))
            return Actions{Obstacle{entry.span, entry.name,
                                    Tr::tr("The database has none of the projection's tables. A Revisium server's own "
                                           "database keeps all rows as JSON, and is not read. Rehearse from empty, or "
                                           "make the tables with the SQL that \"migrascope-cli sql\" prints, and load "
                                           "rows into them.")}};
        Actions actions;
        for (const ProjectedStep &step : m_plan[migration].steps) {
            if (const auto *statement = std::get_if<ProjectedSql>(&step))
                actions << queryOf(*statement);
            else if (const auto *check = std::get_if<RowCheck>(&step); check && m_request.hasTarget)
                actions << rowWorkOf(*check);
            else if (const auto *gap = std::get_if<ProjectionGap>(&step); gap && stands(*gap))
                return Actions{Obstacle{gap->span, entry.name, gap->reason}};
        }
        if (actions.isEmpty())
            actions << Simulation{entry.span, Tr::tr("No column changes")};
        return actions;
    }

    std::optional<Schema> expectedAfter(int migration) const override
    {
        while (std::ssize(m_expected) <= migration + 1)
            replayNext();
        return m_expected[migration + 1];
    }

    bool isRunnersOwn(const QString & /*space*/, const QString & /*name*/) const override { return false; }

private:
    bool stands(const ProjectionGap &gap) const { return !gap.isAboutRows || m_request.hasTarget; }

    bool holdsProjection(const Schema &catalog, int firstPending) const
    {
        const QList<TablePtr> tables = expectedAfter(firstPending - 1).value_or(Schema()).tables();
        return tables.isEmpty() || std::ranges::any_of(tables, [&](const TablePtr &table) {
                   return catalog.table(table->name) != nullptr;
               });
    }

    void sortErrors(Spelling spelling)
    {
        QMultiHash<QString, size_t> places;
        for (size_t i = 0; i < m_history.migrations.size(); ++i)
            places.insert(m_history.migrations[i].id, i);
        for (const Diagnostic &problem : m_history.diagnostics) {
            if (problem.severity != Severity::Error)
                continue;
            if (problem.rule == rule::hashMismatch && spelling == Spelling::Released) {
                m_hasStaleHashes = true;
                continue;
            }
            // Of entries that share an id, the first runs. A fault that an entry brings out may lie in an earlier one.
            const QList<size_t> entries = places.values(problem.migration);
            const auto holder = std::ranges::find_if(entries, [&](size_t index) {
                const Span &entry = m_history.migrations[index].span;
                return entry.begin <= problem.span.begin && problem.span.begin < entry.end;
            });
            if (entries.isEmpty())
                m_errorsOfFile << problem;
            else
                m_errors[holder != entries.end() ? *holder : std::ranges::min(entries)] << problem;
        }
    }

    Query queryOf(const ProjectedSql &statement) const
    {
        const bool isSetting = statement.changes == ProjectedSql::Changes::Setting;
        Query query = sql::queryOf(m_request.dialect, Excerpt::derived(statement.span, statement.sql.toUtf8()),
                                   isSetting ? Query::Origin::Bookkeeping : Query::Origin::Generated);
        query.adviceOnFailure = statement.adviceOnFailure;
        return query;
    }

    void replayNext() const
    {
        if (!m_session)
            m_session = sql::openSession(m_request.dialect);
        const size_t index = m_expected.size() - 1;
        const Migration &migration = m_history.migrations.at(index);
        Diagnostics problems;
        Replay replay(m_expected.back(), migration.id, Direction::Up, problems);
        for (const ProjectedStep &step : m_plan[index].steps) {
            const auto *statement = std::get_if<ProjectedSql>(&step);
            if (statement && statement->changes == ProjectedSql::Changes::Schema)
                m_session->run(
                    *sql::parse(m_request.dialect, Excerpt::derived(statement->span, statement->sql.toUtf8())), replay);
        }
        m_session->endMigration(replay);
        const bool isRefused = migration.skipReason.isEmpty() && !m_errors[index].isEmpty();
        if (isRefused || DiagnosticCounts::of(problems).errors > 0)
            replay.schema().addDoubt({migration.span});
        m_expected.push_back(replay.finish({}).after);
    }

    const History &m_history;
    RunbookRequest m_request;
    RelationalPlan m_plan;
    std::vector<Diagnostics> m_errors;
    /// They keep every migration from running.
    Diagnostics m_errorsOfFile;
    bool m_hasStaleHashes = false;
    /// The target's, until the first migration is asked for.
    std::optional<Schema> m_catalogAtStart;

    /// Replayed as far as has been asked for. The first is the schema before any migration.
    mutable std::vector<Schema> m_expected{Schema()};
    mutable std::unique_ptr<sql::Session> m_session;
};

} // namespace

RunbookMaker runbookMakerFor(const MigrationFilePtr &source)
{
    return [source](const History &history,
                    const RunbookRequest &request) -> tl::expected<std::shared_ptr<Runbook>, QString> {
        const auto error = std::ranges::find(history.diagnostics, Severity::Error, &Diagnostic::severity);
        if (history.migrations.empty() && error != history.diagnostics.end())
            return tl::make_unexpected(Tr::tr("%1 cannot be read: %2.").arg(source->file->fileName(), error->message));
        return std::make_shared<RevisiumRunbook>(*source, history, request);
    };
}

} // namespace migrascope::revisium
