#include "models/database/postgres/running/wire.h"

#include "models/database/connection/postgres/postgres_native.h"
#include "models/source/tr.h"

#include <QElapsedTimer>
#include <QScopeGuard>

#include <array>

#include <libpq-fe.h>
#include <poll.h>
#include <sys/socket.h>

namespace migrascope::database::postgres {
namespace {

constexpr int longestPauseMilliseconds = 50;
/// How long a cancelled statement may go on before its connection is given up.
constexpr int cancelGraceMilliseconds = 500;
constexpr int mostWarnings = 20;

void collectWarning(void *warnings, const PGresult *notice)
{
    auto &list = *static_cast<QStringList *>(warnings);
    if (list.size() < mostWarnings &&
        qstrcmp(PQresultErrorField(notice, PG_DIAG_SEVERITY_NONLOCALIZED), "WARNING") == 0)
        list << QString::fromUtf8(PQresultErrorField(notice, PG_DIAG_MESSAGE_PRIMARY));
}

void appendRows(const PGresult *result, QList<QStringList> &rows)
{
    for (int row = 0; row < PQntuples(result); ++row) {
        QStringList &values = rows.emplace_back();
        for (int field = 0; field < PQnfields(result); ++field)
            values << (PQgetisnull(result, row, field) ? QString() : QString::fromUtf8(PQgetvalue(result, row, field)));
    }
}

/// False while more is to come.
bool discardCopiedRows(PGconn *handle)
{
    for (;;) {
        char *row = nullptr;
        const int size = PQgetCopyData(handle, &row, 1);
        PQfreemem(row);
        if (size <= 0)
            return size < 0;
    }
}

} // namespace

Wire::Wire(Connection &connection, Cancellation &cancellation)
    : m_connection(connection), m_cancellation(cancellation), m_handle(handleOf(connection))
{
}

Reply Wire::receive(const QByteArray &sql, const std::function<bool()> &send, bool keepsRows, Tick tick)
{
    if (!tick && watchdog)
        tick = watchdog();
    Reply reply;
    const auto lost = [&] {
        if (!reply.error)
            reply.error =
                EngineError{.code = "08006", .message = QString::fromUtf8(PQerrorMessage(m_handle)).trimmed()};
        return reply;
    };
    const PQnoticeReceiver usual = PQsetNoticeReceiver(m_handle, collectWarning, &reply.warnings);
    const auto restore = qScopeGuard([&] { PQsetNoticeReceiver(m_handle, usual, nullptr); });
    QElapsedTimer clock;
    clock.start();
    if (m_isAbandoned || !send())
        return lost();
    if (!keepsRows)
        PQsetSingleRowMode(m_handle);

    QElapsedTimer sinceCancel;
    qint64 nextTick = 1;
    bool isCopyingOut = false;
    bool wantedRows = false;
    for (;;) {
        isCopyingOut = isCopyingOut && !discardCopiedRows(m_handle);
        if (isCopyingOut || PQisBusy(m_handle)) {
            const qint64 pause = std::clamp<qint64>(clock.elapsed() / 4, 1, longestPauseMilliseconds);
            pollfd socket{PQsocket(m_handle), POLLIN, 0};
            if (poll(&socket, 1, tick ? static_cast<int>(pause) : longestPauseMilliseconds) > 0 || socket.fd < 0) {
                if (!PQconsumeInput(m_handle))
                    return lost();
            }
            if (tick && clock.elapsed() >= nextTick && (isCopyingOut || PQisBusy(m_handle))) {
                tick(clock.elapsed());
                nextTick = clock.elapsed() + pause;
            }
            if (isCancelled() && !sinceCancel.isValid())
                sinceCancel.start();
            if (sinceCancel.isValid() && sinceCancel.hasExpired(cancelGraceMilliseconds))
                abandon();
            if (m_isAbandoned)
                return lost();
            continue;
        }
        const std::unique_ptr<PGresult, decltype(&PQclear)> result(PQgetResult(m_handle), PQclear);
        if (!result)
            break;
        const ExecStatusType status = PQresultStatus(result.get());
        if (status == PGRES_COPY_IN) {
            wantedRows = true;
            PQputCopyEnd(m_handle, "no rows");
        } else if (status == PGRES_COPY_OUT) {
            isCopyingOut = true;
        } else if (status == PGRES_COMMAND_OK || status == PGRES_TUPLES_OK) {
            appendRows(result.get(), reply.rows);
            const QByteArray count = PQcmdTuples(result.get());
            reply.counts << (count.isEmpty() ? std::nullopt : std::optional<qint64>(count.toLongLong()));
        } else if (status != PGRES_SINGLE_TUPLE && status != PGRES_EMPTY_QUERY && !reply.error) {
            reply.error = errorOf(m_handle, result.get(), sql);
            // Where in a function or DO block it arose.
            const QString context = QString::fromUtf8(PQresultErrorField(result.get(), PG_DIAG_CONTEXT));
            reply.error->detail = (reply.error->detail + '\n' + context).trimmed();
            reply.routine = QString::fromLatin1(PQresultErrorField(result.get(), PG_DIAG_SOURCE_FUNCTION));
        }
    }
    if (wantedRows && !isCancelled()) {
        reply.error =
            EngineError{.code = "0A000",
                        .message = Tr::tr("COPY FROM STDIN waits for rows, and a migration runner sends none"),
                        .detail = Tr::tr("Only psql reads the rows that follow such a statement. Use INSERT.")};
    }
    reply.milliseconds = static_cast<double>(clock.nsecsElapsed()) / 1e6;
    return reply;
}

Reply Wire::command(const QByteArray &sql)
{
    return receive(sql, [&] { return PQsendQuery(m_handle, sql.constData()) != 0; }, true, {});
}

Reply Wire::ask(const QByteArray &select, const QByteArray &first)
{
    // Outside a transaction the statements of one text form one, with which SET LOCAL ends.
    static const QByteArray settings = "SET LOCAL statement_timeout = '30s'; SET LOCAL client_encoding = 'UTF8';"
                                       "SET LOCAL search_path = pg_catalog, pg_temp; SET LOCAL jit = off;";
    if (!isInTransaction())
        return command(first + ';' + settings + select);
    static const QByteArray undo = ";ROLLBACK TO migrascope_asks; RELEASE migrascope_asks";
    Reply reply = command(first + ";SAVEPOINT migrascope_asks;" + settings + select + undo);
    if (reply.error)
        command(undo);
    return reply;
}

Reply Wire::statement(const QByteArray &sql, const Tick &tick)
{
    const auto send = [&] {
        return PQsendQueryParams(m_handle, sql.constData(), 0, nullptr, nullptr, nullptr, nullptr, 0) != 0;
    };
    return receive(sql, send, false, tick);
}

Reply Wire::wholeText(const QByteArray &sql)
{
    return receive(sql, [&] { return PQsendQuery(m_handle, sql.constData()) != 0; }, false, {});
}

std::optional<EngineError> Wire::syntaxError(const QByteArray &sql)
{
    if (const qsizetype nul = sql.indexOf('\0'); nul >= 0) {
        return EngineError{.code = "22021",
                           .message = Tr::tr("The text holds a NUL byte, which PostgreSQL does not accept"),
                           .position = static_cast<int>(nul)};
    }
    // The server parses all of a text before it refuses to prepare more than one statement.
    const QByteArray prefix = "SELECT;SELECT;";
    const QByteArray text = prefix + sql;
    const bool isGuarded = isInTransaction();
    if (isGuarded)
        command("SAVEPOINT migrascope_parses");
    Reply reply =
        receive(text, [&] { return PQsendPrepare(m_handle, "", text.constData(), 0, nullptr) != 0; }, true, {});
    if (isGuarded)
        command("ROLLBACK TO migrascope_parses; RELEASE migrascope_parses");
    if (!reply.error || reply.routine == u"exec_parse_message")
        return std::nullopt;
    reply.error->position = std::max(reply.error->position - static_cast<int>(prefix.size()), -1);
    return reply.error;
}

QByteArray Wire::literal(const QString &text) const
{
    const QByteArray bytes = text.toUtf8();
    const std::unique_ptr<char, decltype(&PQfreemem)> escaped(
        PQescapeLiteral(m_handle, bytes.constData(), static_cast<size_t>(bytes.size())), PQfreemem);
    return escaped ? QByteArray(escaped.get()) : QByteArray("NULL");
}

QByteArray Wire::array(const QStringList &texts) const
{
    QStringList items = texts;
    for (QString &item : items)
        item = '"' + item.replace('\\', R"(\\)").replace('"', "\\\"") + '"';
    return literal('{' + items.join(',') + '}') + "::pg_catalog.text[]";
}

bool Wire::speaksUtf8() const
{
    return PQclientEncoding(m_handle) == pg_char_to_encoding("UTF8");
}

bool Wire::hasStandardStrings() const
{
    return qstrcmp(PQparameterStatus(m_handle, "standard_conforming_strings"), "on") == 0;
}

int Wire::serverMajor() const
{
    return PQserverVersion(m_handle) / 10000;
}

bool Wire::isInTransaction() const
{
    const PGTransactionStatusType status = PQtransactionStatus(m_handle);
    return status == PQTRANS_INTRANS || status == PQTRANS_INERROR;
}

bool Wire::isBroken() const
{
    return m_isAbandoned || PQstatus(m_handle) != CONNECTION_OK;
}

Failure Wire::explain(const EngineError &error) const
{
    return isCancelled() ? Failure::cancelled() : m_connection.explain(error);
}

void Wire::interrupt()
{
    const std::unique_ptr<PGcancel, decltype(&PQfreeCancel)> request(PQgetCancel(m_handle), PQfreeCancel);
    std::array<char, 256> message{};
    if (request)
        PQcancel(request.get(), message.data(), static_cast<int>(message.size()));
}

void Wire::abandon()
{
    if (std::exchange(m_isAbandoned, true))
        return;
    if (endServerProcess)
        endServerProcess();
    shutdown(PQsocket(m_handle), SHUT_RDWR);
}

QString shownName(const QString &space, const QString &name)
{
    return space.isEmpty() || space == u"public" ? name : space + '.' + name;
}

QString unquotedName(const QString &name)
{
    if (name.size() < 2 || !name.startsWith('"') || !name.endsWith('"'))
        return name;
    return name.mid(1, name.size() - 2).replace(R"("")", QString('"'));
}

} // namespace migrascope::database::postgres
