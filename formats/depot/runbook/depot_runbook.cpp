#include "formats/depot/runbook/depot_runbook.h"

#include "formats/depot/runbook/raw_sql_rehearsal.h"
#include "models/source/tr.h"

#include <QFileInfo>

#include <algorithm>

namespace migrascope::depot {
namespace {

bool runsAtAll(const Migration &migration)
{
    return migration.skipReason.isEmpty();
}

QString sentencesOf(const Diagnostic &error)
{
    return QString(error.message + ". " + error.help).trimmed();
}

class DepotRunbook : public Runbook {
public:
    DepotRunbook(RolloutPtr rollout, const History &history, RunbookRequest request)
        : m_rollout(std::move(rollout)),
          m_history(history),
          m_request(std::move(request)),
          m_supply{m_rollout->deployment, m_request, m_catalog},
          m_rawSql(history, *m_rollout, m_supply)
    {
        QSet<QString> running;
        for (const Migration &migration : history.migrations) {
            if (runsAtAll(migration))
                running << migration.id;
        }
        for (const Diagnostic &problem : history.diagnostics) {
            if (problem.severity == Severity::Error)
                m_errors[running.contains(problem.migration) ? problem.migration : QString()] << problem;
        }
    }

    QStringList notes() const override
    {
        QStringList notes{Tr::tr("Depot's expressions are simulated, row by row. A real engine may differ in details, "
                                 "such as how it divides.")};
        if (m_supply.isMadeUp())
            notes << Tr::tr("The rows are made up from the deployed schemas, so the results say little about yours. "
                            "Connect to a database, or give a folder of rows.");
        if (m_rollout->deployment.knowledge != Deployment::Knowledge::Complete)
            notes << Tr::tr("The deployed release is not fully known, so the old types are guessed, and changes that "
                            "have no entry may go untried. "
                            "Name it with --deployed.");
        return notes;
    }

    tl::expected<std::optional<TrackingRecord>, EngineError> record(DatabaseReader & /*database*/) const override
    {
        return std::nullopt;
    }

    void survey(DatabaseReader &database) override
    {
        if (m_request.hasTarget)
            m_catalog = database.catalog().map_error([](const EngineError &error) {
                return Tr::tr("The database's tables could not be listed: %1").arg(error.message);
            });
    }

    std::optional<Actions> actions(int migration, Direction direction) override
    {
        if (direction == Direction::Down)
            return std::nullopt;
        const Migration &one = m_history.migrations.at(migration);
        if (const Diagnostics errors = m_errors.value(one.id) + m_errors.value({}); !errors.isEmpty())
            return Actions{Simulation{errors.first().span, one.id, sentencesOf(errors.first())}};
        if (const RawSql *raw = m_rollout->rawSqlAt(migration))
            return m_rawSql.actionsOf(*raw);

        const Job &job = *m_rollout->jobAt(migration);
        if (job.after)
            m_rawSql.change(*job.after);
        Actions actions;
        for (const RowJob &rows : rowJobsOf(job, *m_rollout))
            actions << workOf(rows);
        if (actions.isEmpty()) {
            for (const Step &step : one.up.steps)
                actions << Simulation{step.span, step.summary()};
        }
        return actions;
    }

    /// Depot takes all rows from one snapshot. Only raw SQL sees what the others have done.
    bool standsAlone(int migration) const override
    {
        return m_rollout->jobAt(migration) != nullptr && !m_errors.contains({});
    }

    std::optional<Schema> expectedAfter(int /*migration*/) const override { return std::nullopt; }
    bool isRunnersOwn(const QString &space, const QString & /*name*/) const override { return space == standInSpace; }

private:
    RowWork workOf(const RowJob &job)
    {
        const QString &target = job.entry.target.text;
        return {job.entry.span,
                job.entry.copiesRows() ? Tr::tr("Copy the rows of %1 to %2").arg(job.source(), target)
                                       : Tr::tr("Migrate the rows of %1").arg(target),
                [this, job](DatabaseReader &database, const std::function<bool()> &isCancelled) {
                    std::function<void(const expression::Fields &)> keep;
                    StandIn *table = job.transition.target ? m_rawSql.change(*job.transition.target) : nullptr;
                    if (table)
                        keep = [table](const expression::Fields &row) { table->add(row); };
                    auto report = runRowJob(job, m_supply, database, isCancelled, keep);
                    if (table && (!report || report->failed > 0))
                        table->giveUp(Tr::tr("Not all rows of \"%1\" could be migrated.").arg(job.source()));
                    return report;
                }};
    }

    RolloutPtr m_rollout;
    const History &m_history;
    RunbookRequest m_request;
    tl::expected<Schema, QString> m_catalog;
    RowSupply m_supply;
    RawSqlRehearsal m_rawSql;
    /// By migration. Those under no id keep the whole package from being deployed.
    QHash<QString, Diagnostics> m_errors;
};

} // namespace

RunbookMaker runbookMakerFor(const RolloutPtr &rollout)
{
    return [rollout](const History &history,
                     const RunbookRequest &request) -> tl::expected<std::shared_ptr<Runbook>, QString> {
        if (!request.rowsFolder.isEmpty() && !QFileInfo(request.rowsFolder).isDir())
            return tl::make_unexpected(Tr::tr("There is no folder \"%1\" to take rows from.").arg(request.rowsFolder));
        const auto error = std::ranges::find(history.diagnostics, Severity::Error, &Diagnostic::severity);
        if (error != history.diagnostics.end() && std::ranges::none_of(history.migrations, runsAtAll))
            return tl::make_unexpected(Tr::tr("The package cannot be deployed: %1").arg(sentencesOf(*error)));
        return std::make_shared<DepotRunbook>(rollout, history, request);
    };
}

} // namespace migrascope::depot
