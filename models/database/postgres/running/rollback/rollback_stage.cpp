#include "models/database/postgres/running/rollback/rollback_stage.h"

#include "models/database/postgres/running/rollback/target_guard.h"
#include "models/source/tr.h"

#include <QScopeGuard>

namespace migrascope::database {
namespace postgres {
namespace {

/// One transaction on the target itself, which nothing can commit.
class RollbackStage : public Stage {
public:
    RollbackStage(std::unique_ptr<Connection> connection, std::unique_ptr<Connection> observer,
                  Cancellation &cancellation, const TimeLimits &limits)
        : m_connection(std::move(connection)),
          m_observer(std::move(observer)),
          m_runner(*m_connection, *m_observer, cancellation,
                   {.before = [this](const SqlStatement &statement) { return m_guard.admit(statement); },
                    .afterRefusal =
                        [this](const SqlStatement &, Execution &execution) {
                            m_guard.judge(execution);
                            return false;
                        }}),
          m_guard(m_runner, limits)
    {
        m_runner.beforeCommit = [this] {
            return m_guard.admit({.control = SqlStatement::Control::Commit, .kind = "TransactionStmt"});
        };
    }

    /// To disconnect would roll back too, but only after we have returned.
    ~RollbackStage() override { m_runner.wire().command("ROLLBACK"); }
    Q_DISABLE_COPY_MOVE(RollbackStage)

    Result<> open() { return m_guard.open(); }

    Dialect dialect() const override { return Dialect::Postgres; }
    QString engine() const override { return m_connection->engine(); }
    QStringList notes() const override { return m_guard.notes(); }

    tl::expected<void, EngineError> forEachRow(const QString &sql, const RowVisitor &visit) override
    {
        return reading<void>([&](Connection &connection) { return connection.forEachRow(sql, visit); });
    }

    tl::expected<Schema, EngineError> catalog() override
    {
        return reading<Schema>([](Connection &connection) { return connection.catalog(); });
    }

    Result<QList<Execution>> run(const Query &query, const Watcher &watcher) override
    {
        // Outside our transaction, which a pooler may have ended, a statement would be committed.
        if (!m_runner.wire().isBroken() && !m_runner.isInTransaction()) {
            return fail(Failure::Kind::ConnectionLost, Tr::tr("The transaction around the rehearsal has ended."),
                        Tr::tr("Use copy mode."));
        }
        const auto review = qScopeGuard([this] { m_guard.review(); });
        return m_runner.run(query, watcher);
    }

    Result<> aside(const std::function<void()> &work) override { return m_runner.asideInTransaction(work); }

    Result<> finish() override
    {
        Wire &wire = m_runner.wire();
        if (wire.isAbandoned())
            return {};
        Reply reply = m_runner.transactions().rollBack();
        if (!reply.error)
            reply = wire.command("RESET SESSION AUTHORIZATION; RESET ROLE; RESET search_path");
        if (reply.error)
            return tl::make_unexpected(wire.explain(*reply.error));
        return {};
    }

private:
    /// Read-only at the server, and with no lock kept.
    template <typename Value>
    tl::expected<Value, EngineError> reading(const std::function<tl::expected<Value, EngineError>(Connection &)> &read)
    {
        Wire &wire = m_runner.wire();
        // All that the rehearsal did is gone then.
        if (wire.isAbandoned())
            return read(*m_observer);
        const Reply opened =
            wire.command("SAVEPOINT migrascope_reads; SET LOCAL transaction_read_only = on;"
                         "SET LOCAL client_encoding = 'UTF8'; SET LOCAL standard_conforming_strings = on");
        const auto close = qScopeGuard([&] { wire.command("ROLLBACK TO migrascope_reads; RELEASE migrascope_reads"); });
        if (opened.error)
            return tl::make_unexpected(*opened.error);
        return read(*m_connection);
    }

    std::unique_ptr<Connection> m_connection;
    std::unique_ptr<Connection> m_observer;
    MeasuringRunner m_runner;
    TargetGuard m_guard;
};

} // namespace

StageResult openRollbackStage(const StageRequest &request, Cancellation &cancellation, const TimeLimits &limits)
{
    if (!request.target || request.target->dialect != Dialect::Postgres)
        return fail(Failure::Kind::Other, Tr::tr("Rollback mode needs a PostgreSQL database."),
                    Tr::tr("Use copy mode."));
    request.announce(Tr::tr("Connecting to %1").arg(request.target->label()));
    auto connection = Connection::open(*request.target, Connection::Access::ReadWrite, cancellation);
    if (!connection)
        return tl::make_unexpected(connection.error());
    auto observer = Connection::open(*request.target, Connection::Access::ReadOnly, cancellation);
    if (!observer)
        return tl::make_unexpected(observer.error());
    auto stage = std::make_unique<RollbackStage>(std::move(*connection), std::move(*observer), cancellation, limits);
    if (const Result<> opened = stage->open(); !opened)
        return tl::make_unexpected(opened.error());
    return stage;
}

} // namespace postgres

StageResult openPostgresRollbackStage(const StageRequest &request, Cancellation &cancellation)
{
    return postgres::openRollbackStage(request, cancellation, {});
}

} // namespace migrascope::database
