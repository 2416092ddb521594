#include "models/database/connection/postgres/postgres_connection.h"

#include "models/database/connection/failures.h"
#include "models/database/connection/postgres/postgres_native.h"
#include "models/database/postgres/postgres_catalog.h"
#include "models/source/tr.h"

#include <QRegularExpression>
#include <QSqlDriver>

#include <libpq-fe.h>

#include <array>

namespace migrascope::database::connecting {
namespace {

constexpr auto queryCancelled = "57014";

std::function<void()> postgresStopper(PGconn *handle)
{
    return [key = std::shared_ptr<PGcancel>(PQgetCancel(handle), &PQfreeCancel)] {
        std::array<char, 256> message{};
        PQcancel(key.get(), message.data(), message.size());
    };
}

/// Until a COPY is ended, the connection gives the same result for ever.
void endCopy(PGconn *handle, ExecStatusType status)
{
    if (status == PGRES_COPY_IN)
        PQputCopyEnd(handle, "there is no data to copy");
    char *data = nullptr;
    while (status == PGRES_COPY_OUT && PQgetCopyData(handle, &data, 0) > 0)
        PQfreemem(data);
}

} // namespace

PostgresConnection::PostgresConnection(Address address, const QSqlDatabase &database, Cancellation &cancellation)
    : m_address(std::move(address)),
      m_database(database),
      m_cancellation(cancellation),
      m_handle(nativeHandle<PGconn>(database.driver()->handle())),
      m_askToStop(postgresStopper(m_handle)),
      m_link(PQsocket(m_handle), cancellation, m_askToStop)
{
    PQsetNoticeProcessor(m_handle, [](void *, const char *) {}, nullptr);
}

QString PostgresConnection::engine() const
{
    return "PostgreSQL " + QString::fromUtf8(PQparameterStatus(m_handle, "server_version")).section(' ', 0, 0);
}

bool PostgresConnection::usesTls() const
{
    return PQsslInUse(m_handle) != 0;
}

tl::expected<void, EngineError> PostgresConnection::collect(const QByteArray &sent, const RowVisitor &visit)
{
    std::optional<EngineError> error;
    QStringList columns;
    bool wantsRows = true;
    qint64 drained = 0;
    while (const std::unique_ptr<PGresult, decltype(&PQclear)> result{PQgetResult(m_handle), &PQclear}) {
        const ExecStatusType status = PQresultStatus(result.get());
        if (status == PGRES_FATAL_ERROR || status == PGRES_BAD_RESPONSE) {
            if (!error && wantsRows)
                error = postgres::errorOf(m_handle, result.get(), sent);
        } else if (status != PGRES_SINGLE_TUPLE) {
            endCopy(m_handle, status);
        } else if (wantsRows) {
            QVariantList row;
            for (int column = 0; column < PQnfields(result.get()); ++column) {
                if (columns.size() == column)
                    columns.append(QString::fromUtf8(PQfname(result.get(), column)));
                row.append(postgres::valueOf(result.get(), 0, column));
            }
            if (m_cancellation.isRequested())
                error = EngineError{.code = queryCancelled, .message = Failure::cancelled().cause};
            wantsRows = !error && visit(columns, row);
        } else if (++drained == rowsWorthDraining) {
            m_askToStop();
        }
    }
    if (error)
        return tl::make_unexpected(*error);
    return {};
}

tl::expected<void, EngineError> PostgresConnection::execute(const QString &sql)
{
    const ServerLink::Wait wait(m_link);
    const QByteArray text = sql.toUtf8();
    if (!PQsendQuery(m_handle, text.constData()))
        return tl::make_unexpected(postgres::errorOf(m_handle, nullptr));
    return collect(text, {});
}

tl::expected<void, EngineError> PostgresConnection::forEachRow(const QString &sql, const RowVisitor &visit)
{
    const bool isInTransaction = PQtransactionStatus(m_handle) != PQTRANS_IDLE;
    auto result = execute(isInTransaction ? "SAVEPOINT migrascope_read; SET LOCAL transaction_read_only = on"
                                          : "BEGIN READ ONLY");
    if (!result && isInTransaction)
        return result;
    if (result) {
        const ServerLink::Wait wait(m_link);
        const QByteArray text = sql.toUtf8();
        // This protocol takes one statement only, so the text cannot end the transaction and go on.
        if (PQsendQueryParams(m_handle, text.constData(), 0, nullptr, nullptr, nullptr, nullptr, 0)) {
            PQsetSingleRowMode(m_handle);
            result = collect(text, visit);
        } else {
            result = tl::make_unexpected(postgres::errorOf(m_handle, nullptr));
        }
    }
    const QString undo = isInTransaction ? "ROLLBACK TO migrascope_read; RELEASE migrascope_read" : "ROLLBACK";
    auto undone = execute(undo);
    // A cancel that was meant for the query can arrive late.
    if (!undone && undone.error().code == queryCancelled)
        undone = execute(undo);
    return result ? undone : result;
}

tl::expected<Schema, EngineError> PostgresConnection::catalog()
{
    if (PQstatus(m_handle) == CONNECTION_BAD)
        return tl::make_unexpected(postgres::errorOf(m_handle, nullptr));
    const ServerLink::Wait wait(m_link);
    return PostgresCatalog().read(m_database).map_error([](const QString &text) {
        // Qt puts the SQLSTATE in brackets, on a line after the server's message.
        static const QRegularExpression state(R"(\n\(([0-9A-Z]{5})\))");
        static const QRegularExpression severity(R"(^[A-Z]+:\s+)");
        return EngineError{.code = state.match(text).captured(1), .message = text.section('\n', 0, 0).remove(severity)};
    });
}

Failure PostgresConnection::explain(const EngineError &error) const
{
    if (m_cancellation.isRequested())
        return Failure::cancelled();
    if (PQstatus(m_handle) == CONNECTION_BAD || error.code == "08006" || error.code.startsWith("57P0"))
        return failures::connectionLost(m_address, error.message);
    if (error.code == "42501")
        return failures::missingPrivilege(m_address, error.message);
    if (error.code == "55P03" || error.code == queryCancelled) {
        return failures::refused(m_address, error.message,
                                 Tr::tr("Another session may hold a lock. Try again when it has ended."));
    }
    return failures::refused(m_address, error.message);
}

} // namespace migrascope::database::connecting
