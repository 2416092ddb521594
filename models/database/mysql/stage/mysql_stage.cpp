#include "models/database/connection/mysql/mysql_native.h"
#include "models/database/mysql/stage/copying.h"
#include "models/database/mysql/stage/query_runner.h"
#include "models/database/stage_request.h"
#include "models/source/tr.h"

#include <QScopeGuard>

namespace migrascope::database {
namespace {

class MySqlStage : public Stage {
public:
    explicit MySqlStage(Cancellation &cancellation) : m_cancellation(cancellation) {}

    Result<> open(const StageRequest &request)
    {
        const auto owner = request.scratchServer ? PrivateFolder::Owner::Us : PrivateFolder::Owner::Server;
        return PrivateFolder::make(owner)
            .and_then([&](auto folder) {
                m_folder = std::move(folder);
                return request.target ? openCopy(request) : openHost(request);
            })
            .and_then([&] { return connect(Connection::Access::ReadOnly); })
            .and_then([&](auto reader) {
                m_reader = std::move(reader);
                m_circumstances.engine = m_reader->engine();
                return connect(Connection::Access::ReadWrite);
            })
            .map([&](auto connection) {
                m_notes << m_circumstances.target.applyVariables(*connection);
                m_runner = runnerOn(std::move(connection));
                noteOtherEngine();
            });
    }

    Dialect dialect() const override { return Dialect::MySql; }
    QString engine() const override { return m_circumstances.engine; }
    QStringList notes() const override { return m_notes + m_host->notes + m_circumstances.gaps.notes; }

    /// No transaction hides a change of the schema, and this connection is safe from the migration's settings.
    tl::expected<Schema, EngineError> catalog() override { return m_reader->catalog(); }

    tl::expected<void, EngineError> forEachRow(const QString &sql, const RowVisitor &visit) override
    {
        if (!m_runner)
            return m_reader->forEachRow(sql, visit);
        Connection &connection = m_runner->connection();
        // This keeps an expression from advancing a sequence. It has no effect on a transaction that is under way.
        std::ignore = connection.execute("SET SESSION TRANSACTION READ ONLY");
        const bool wasInTransaction = m_runner->inTransaction();
        const auto restore = qScopeGuard([&] {
            if (!wasInTransaction && m_runner->inTransaction())
                std::ignore = connection.execute("COMMIT");
            std::ignore = connection.execute("SET SESSION TRANSACTION READ WRITE");
        });
        return connection.forEachRow(sql, visit);
    }

    Result<QList<Execution>> run(const Query &query, const Watcher &watcher) override
    {
        if (!m_runner)
            return fail(Failure::Kind::Other, Tr::tr("The rehearsal has ended."));
        return m_runner->run(query, watcher);
    }

    /// The work gets a connection of its own, so the runner's keeps its variables and temporary tables.
    Result<> aside(const std::function<void()> &work) override
    {
        if (m_runner->inTransaction())
            note(Tr::tr("A transaction that a migration left open was committed for the round trip."));
        const Result<mysql::Settings> session =
            mysql::sendOwn(m_runner->connection(), "COMMIT; UNLOCK TABLES").and_then([&] {
                return mysql::Settings::read(m_runner->connection(), m_circumstances.target.variables.keys());
            });
        auto connection =
            session.and_then([&](const mysql::Settings &) { return connect(Connection::Access::ReadWrite); });
        if (!connection)
            return tl::make_unexpected(connection.error());
        // With autocommit off, reading the settings has begun a transaction.
        m_runner->abandonTransaction();
        session->applyVariables(**connection);
        const auto workOnOther = [&] {
            auto first = std::exchange(m_runner, runnerOn(std::move(*connection)));
            work();
            if (m_runner)
                m_runner->abandonTransaction();
            m_runner = std::move(first);
        };
        const QString path = QString("%1/aside-%2.sql").arg(m_folder->path()).arg(++m_asides);
        return orCancelled(transfer().and_then([&](const mysql::TableTransfer &found) {
            return mysql::withRestoring(*m_host, found, path, m_circumstances.gaps, m_cancellation, workOnOther);
        }));
    }

    Result<> finish() override
    {
        if (m_runner && m_runner->inTransaction())
            note(Tr::tr("A transaction was still open at the end, so its work is lost."));
        if (m_runner)
            m_runner->abandonTransaction();
        m_runner.reset();
        return orCancelled({});
    }

    Result<> orCancelled(const Result<> &result) const
    {
        return m_cancellation.isRequested() ? tl::make_unexpected(Failure::cancelled()) : result;
    }

private:
    Result<std::unique_ptr<Connection>> connect(Connection::Access access) const
    {
        return Connection::open(m_host->address, access, m_cancellation);
    }

    std::unique_ptr<mysql::QueryRunner> runnerOn(std::unique_ptr<Connection> connection) const
    {
        return std::make_unique<mysql::QueryRunner>(std::move(connection), m_circumstances, m_cancellation);
    }

    Result<mysql::TableTransfer> transfer() const
    {
        const bool isMySql = m_reader ? !m_circumstances.isMariaDb() : m_circumstances.target.isMySql();
        return mysql::TableTransfer::find(isMySql, *m_folder, m_cancellation);
    }

    void note(const QString &text)
    {
        if (!m_notes.contains(text))
            m_notes << text;
    }

    Result<> openHost(const StageRequest &request)
    {
        const mysql::Settings &settings = m_circumstances.target;
        request.announce(request.scratchServer
                             ? Tr::tr("Making a temporary database on %1").arg(request.scratchServer->server())
                             : Tr::tr("Starting a private server"));
        return (request.scratchServer ? mysql::borrowScratchServer(*request.scratchServer, settings, m_cancellation)
                                      : mysql::startPrivateServer(settings, *m_folder, m_cancellation))
            .map([&](auto host) {
                m_host = std::move(host);
                m_circumstances.host = m_host.get();
            });
    }

    Result<> openCopy(const StageRequest &request)
    {
        const auto target = Connection::open(*request.target, Connection::Access::ReadOnly, m_cancellation);
        if (!target)
            return tl::make_unexpected(target.error());
        const Result<bool> hasRows = mysql::Settings::read(**target, mysql::sessionVariablesOf(*request.target).keys())
                                         .and_then([&](const mysql::Settings &settings) {
                                             m_circumstances.target = settings;
                                             return request.copiesRows(mysql::sizeOfDatabase(**target));
                                         });
        const Result<mysql::TableTransfer> found = hasRows.and_then([&](bool) { return transfer(); });
        return found.and_then([&](const mysql::TableTransfer &) { return openHost(request); }).and_then([&] {
            request.announce(Tr::tr("Copying %1").arg(request.target->label()));
            return mysql::copyTarget(**target, *hasRows, *m_host, *found, m_circumstances.gaps, m_cancellation);
        });
    }

    void noteOtherEngine()
    {
        const QString &real = m_circumstances.target.engine;
        if (!real.isEmpty() && real.section('.', 0, 1) != engine().section('.', 0, 1))
            note(Tr::tr("The database runs on %1 and the rehearsal on %2, which may treat a statement differently.")
                     .arg(real, engine()));
    }

    Cancellation &m_cancellation;
    std::unique_ptr<PrivateFolder> m_folder;
    std::unique_ptr<mysql::Host> m_host;
    mysql::Circumstances m_circumstances;
    std::unique_ptr<Connection> m_reader;
    /// Null after finish().
    std::unique_ptr<mysql::QueryRunner> m_runner;
    QStringList m_notes;
    int m_asides = 0;
};

} // namespace

StageResult openMySqlStage(const StageRequest &request, Cancellation &cancellation)
{
    auto stage = std::make_unique<MySqlStage>(cancellation);
    if (const Result<> opened = stage->orCancelled(stage->open(request)); !opened)
        return tl::make_unexpected(opened.error());
    return stage;
}

} // namespace migrascope::database
