#include "models/database/postgres/private/copying.h"
#include "models/database/postgres/private/own_sql.h"
#include "models/database/postgres/private/session.h"
#include "models/database/stage_request.h"
#include "models/source/tr.h"

namespace migrascope::database {
namespace postgres {
namespace {

class PrivateStage : public Stage {
public:
    explicit PrivateStage(Cancellation &cancellation) : m_cancellation(cancellation) {}

    Result<> open(const StageRequest &request)
    {
        m_surroundings.isPrivate = !request.scratchServer;
        m_surroundings.isCopy = request.mode != Mode::Scratch;
        return (m_surroundings.isCopy && request.target ? copy(*request.target, request) : startHost(request))
            .and_then([&] { return openSession(); });
    }

    Dialect dialect() const override { return Dialect::Postgres; }
    QString engine() const override { return m_host->admin().engine(); }
    QStringList notes() const override { return m_host->notes() + m_notes; }

    tl::expected<void, EngineError> forEachRow(const QString &sql, const RowVisitor &visit) override
    {
        return m_session->connection().forEachRow(sql, visit);
    }

    tl::expected<Schema, EngineError> catalog() override { return m_session->connection().catalog(); }

    Result<QList<Execution>> run(const Query &query, const Watcher &watcher) override
    {
        if (m_breakdown)
            return tl::make_unexpected(*m_breakdown);
        return m_session->run(query, watcher);
    }

    Result<> aside(const std::function<void()> &work) override
    {
        if (m_breakdown)
            return tl::make_unexpected(*m_breakdown);
        if (m_session->runner().isInTransaction())
            return m_session->runner().asideInTransaction(work);
        const QString prefix = m_host->isPrivate() ? "migrascope" : m_host->runner().database;
        return m_session->branch(QString("%1_aside_%2").arg(prefix).arg(++m_asides))
            .and_then([&](std::unique_ptr<RunnerSession> other) {
                std::swap(m_session, other);
                work();
                std::swap(m_session, other);
                return m_session->resume(std::move(other));
            })
            .map_error([&](const Failure &failure) {
                return m_breakdown.emplace(m_cancellation.isRequested() ? Failure::cancelled() : failure);
            });
    }

    Result<> finish() override
    {
        if (m_breakdown)
            return tl::make_unexpected(*m_breakdown);
        // A closed connection's transaction would end only a moment later.
        Connection &connection = m_session->connection();
        return own::performEach(connection, own::isInTransaction(connection) ? QStringList{"ROLLBACK"} : QStringList())
            .and_then([&] { return openSession(); })
            .and_then([&] { return noteNewRoles(); })
            .and_then([&] { return noteUnofferedExtensions(); });
    }

private:
    Result<> startHost(const StageRequest &request)
    {
        request.announce(request.scratchServer ? Tr::tr("Making a temporary database") : Tr::tr("Starting PostgreSQL"));
        return (request.scratchServer ? Host::borrow(*request.scratchServer, m_blueprint, m_cancellation)
                                      : Host::startPrivate(m_blueprint, m_cancellation))
            .map([&](std::unique_ptr<Host> host) { m_host = std::move(host); });
    }

    Result<> copy(const Address &target, const StageRequest &request)
    {
        request.announce(Tr::tr("Reading %1").arg(target.label()));
        auto survey = Survey::take(target, request, m_cancellation);
        if (!survey)
            return tl::make_unexpected(survey.error());
        m_blueprint = survey->blueprint;
        const auto client = installationFor(m_blueprint.version, Programs::Client, installations(Programs::Client));
        if (!client)
            return tl::make_unexpected(client.error());
        return startHost(request)
            .and_then([&] {
                if (own::majorVersion(m_host->admin()) != m_blueprint.version) {
                    m_notes << Tr::tr("The target runs %1, but this was rehearsed on %2, which may behave differently.")
                                   .arg(survey->connection->engine(), engine());
                }
                return copyTarget(*survey, *m_host, *client, request, m_cancellation);
            })
            .map([&](const CopyReport &report) {
                m_notes << report.notes;
                m_surroundings.absent = report.absent;
            });
    }

    Result<> openSession()
    {
        return RunnerSession::open(*m_host, m_host->runner().database, m_surroundings, m_host->settings(),
                                   m_cancellation)
            .map([&](std::unique_ptr<RunnerSession> session) { m_session = std::move(session); });
    }

    Result<> noteNewRoles()
    {
        if (!m_host->isPrivate())
            return {};
        return own::column(m_host->admin(), "SELECT rolname FROM pg_roles WHERE oid >= 16384 ORDER BY 1")
            .map([&](QStringList roles) {
                roles.removeIf([&](const QString &role) {
                    return role == m_blueprint.role || m_blueprint.otherRoles.contains(role);
                });
                if (!roles.isEmpty()) {
                    m_notes << Tr::tr(
                                   "These roles were created in the private engine only: %1. The real run needs them, "
                                   "or the right to create them.")
                                   .arg(own::someOf(roles));
                }
            });
    }

    Result<> noteUnofferedExtensions()
    {
        if (!m_surroundings.isCopy)
            return {};
        return own::column(m_session->connection(), "SELECT extname FROM pg_catalog.pg_extension ORDER BY 1")
            .map([&](QStringList extensions) {
                extensions.removeIf([&](const QString &name) { return m_blueprint.offeredExtensions.contains(name); });
                if (!extensions.isEmpty()) {
                    m_notes << Tr::tr("The target's server does not offer these extensions, so the real run will fail "
                                      "until they are installed there: %1.")
                                   .arg(own::someOf(extensions));
                }
            });
    }

    Cancellation &m_cancellation;
    Blueprint m_blueprint;
    Surroundings m_surroundings;
    std::unique_ptr<Host> m_host;
    std::unique_ptr<RunnerSession> m_session;
    QStringList m_notes;
    int m_asides = 0;
    /// An aside could not be made or taken back, so nothing more may run.
    std::optional<Failure> m_breakdown;
};

} // namespace
} // namespace postgres

StageResult openPostgresStage(const StageRequest &request, Cancellation &cancellation)
{
    auto stage = std::make_unique<postgres::PrivateStage>(cancellation);
    const Result<> opened = stage->open(request);
    if (cancellation.isRequested())
        return tl::make_unexpected(Failure::cancelled());
    if (opened)
        return stage;
    Failure failure = opened.error();
    for (const std::optional<Address> &address : {request.target, request.scratchServer}) {
        if (address)
            failure.cause = address->masked(failure.cause);
    }
    return tl::make_unexpected(failure);
}

} // namespace migrascope::database
