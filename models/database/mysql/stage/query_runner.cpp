#include "models/database/mysql/stage/query_runner.h"

#include "models/database/connection/mysql/mysql_native.h"
#include "models/database/mysql/stage/accounts.h"
#include "models/source/tr.h"

#include <QElapsedTimer>
#include <QRegularExpression>
#include <QScopeGuard>

#include <mysql.h>
#include <mysqld_error.h>

#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

namespace migrascope::database::mysql {
namespace {

constexpr int mostWarningsShown = 5;

unsigned serverStatusOf(const Connection &connection)
{
    unsigned status = 0;
    mariadb_get_infov(handleOf(connection), MARIADB_CONNECTION_SERVER_STATUS, &status);
    return status;
}

bool countsRows(const SqlStatement &statement)
{
    static const QStringList kinds{"insert", "replace", "update", "delete", "with"};
    return kinds.contains(statement.kind);
}

bool leavesTrace(const SqlStatement &statement)
{
    static const QStringList traceless{"select",  "show",       "set",  "use",    "do",
                                       "prepare", "deallocate", "lock", "unlock", "flush"};
    return statement.control == SqlStatement::Control::None && !traceless.contains(statement.kind);
}

/// The query was split with backslashes as escapes. If they are none, only the server knows where the rest ends.
bool needsServerToSplit(const Connection &connection, const QByteArray &text)
{
    return (serverStatusOf(connection) & SERVER_STATUS_NO_BACKSLASH_ESCAPES) != 0 &&
           (text.contains(R"(\')") || text.contains("\\\""));
}

} // namespace

QueryRunner::QueryRunner(std::unique_ptr<Connection> connection, const Circumstances &circumstances,
                         Cancellation &cancellation)
    : m_connection(std::move(connection)), m_circumstances(circumstances), m_cancellation(cancellation)
{
}

bool QueryRunner::inTransaction() const
{
    return (serverStatusOf(*m_connection) & SERVER_STATUS_IN_TRANS) != 0;
}

void QueryRunner::abandonTransaction()
{
    std::ignore = m_connection->execute("ROLLBACK; UNLOCK TABLES");
}

Result<QList<Execution>> QueryRunner::run(const Query &query, const Stage::Watcher &watcher)
{
    if (const QString file = query.origin == Query::Origin::Bookkeeping ? QString() : query.text.span().path();
        std::exchange(m_file, file) != file)
        m_committed = m_uncommitted = 0;
    QList<Execution> executions(query.statements.size());
    for (int i = 0; i < executions.size() && !m_cancellation.isRequested(); ++i) {
        const SqlStatement &statement = query.statements[i];
        const bool takesRest = needsServerToSplit(*m_connection, statement.text.text());
        if (watcher.starting)
            watcher.starting(i);
        Execution &execution = executions[i];
        execution =
            perform(statement, takesRest ? query.text.text().mid(statement.facts.value("offset").value(0).toInt())
                                         : statement.text.text());
        if (m_cancellation.isRequested())
            break;
        if (execution.outcome == Outcome::Passed) {
            // Asking for the warnings would change what ROW_COUNT() gives.
            execution.notes << warnings(
                query.statements.value(i + 1).text.text().toLower().contains("row_count") ? 0 : mostWarningsShown);
            account(query.origin == Query::Origin::Bookkeeping ? nullptr : &statement);
            if (!takesRest)
                continue;
            std::fill(
                executions.begin() + i + 1, executions.end(),
                Execution{.outcome = Outcome::Passed, .notes = {Tr::tr("It was sent with the statement before.")}});
            break;
        }
        if (execution.error && m_connection->explain(*execution.error).kind == Failure::Kind::ConnectionLost)
            return tl::make_unexpected(m_connection->explain(*execution.error));
        // An error does not tell whether the transaction was committed before it.
        std::ignore = m_connection->execute("DO 0");
        account(nullptr);
        if (execution.outcome == Outcome::Failed && m_committed > 0)
            execution.notes << Tr::tr("MySQL cannot take back a schema change or what is committed, so %n statement(s) "
                                      "before this one would stay applied.",
                                      nullptr, m_committed);
        if (execution.error && execution.error->violation != EngineError::Violation::None && watcher.violated)
            watcher.violated(i, *execution.error);
        abandonTransaction();
        m_committed = m_uncommitted = 0;
        break;
    }
    if (m_cancellation.isRequested())
        return tl::make_unexpected(Failure::cancelled());
    return executions;
}

void QueryRunner::account(const SqlStatement *passed)
{
    if (passed && passed->control == SqlStatement::Control::Rollback)
        m_uncommitted = 0;
    if (passed && leavesTrace(*passed))
        ++m_uncommitted;
    if (!inTransaction() || (passed && passed->control == SqlStatement::Control::Begin))
        m_committed += std::exchange(m_uncommitted, 0);
}

Execution QueryRunner::perform(const SqlStatement &statement, QByteArray text)
{
    if (const QString reason = whyNotSent(statement, text, m_circumstances); !reason.isEmpty())
        return {.outcome = Outcome::NotRehearsable, .notes = {reason}};
    QStringList notes;
    if (statement.kind == u"flush" && text.simplified().toLower() == "flush privileges") {
        text = "COMMIT";
        notes << Tr::tr("It was passed over: in a dry run, every change of rights takes effect at once.");
    }
    if (const QString definer = removeDefiner(text);
        !definer.isEmpty() && !definer.startsWith("current_", Qt::CaseInsensitive))
        notes << Tr::tr("It was run without its definer %1, which must exist on the real server.").arg(definer);
    if (statement.facts.value("laterFiles").contains("LOAD_FILE"))
        notes << Tr::tr("If its LOAD_FILE is run, it gives NULL here, since a dry run lets a migration reach no file.");
    if (m_circumstances.host->managesAccounts)
        notes << provideAccounts(*m_connection, statement);

    Execution execution = send(statement, text);
    if (execution.error) {
        if (const QString excuse = excuseFor(statement, *execution.error, m_circumstances); !excuse.isEmpty()) {
            execution.outcome = Outcome::NotRehearsable;
            notes.prepend(excuse);
        } else {
            completeError(statement, *execution.error);
        }
    }
    execution.notes = notes;
    return execution;
}

Execution QueryRunner::send(const SqlStatement &statement, const QByteArray &text)
{
    MYSQL *handle = handleOf(*m_connection);
    // A migration can change its account's password, after which no second connection could stop it. The descriptor is
    // a duplicate, since the library closes its own when the connection fails.
    const int socket = ::fcntl(static_cast<int>(mysql_get_socket(handle)), F_DUPFD_CLOEXEC, 0);
    const auto closing = qScopeGuard([socket] { ::close(socket); });
    const Cancellation::Hook hangUp(m_cancellation, [socket] { ::shutdown(socket, SHUT_RDWR); });

    Execution execution{Outcome::Passed};
    QElapsedTimer timer;
    timer.start();
    for (int status = mysql_real_query(handle, text.constData(), text.size()); status == 0;) {
        if (MYSQL_RES *result = mysql_use_result(handle)) {
            while (mysql_fetch_row(result)) {
            }
            mysql_free_result(result);
        } else if (countsRows(statement) && !execution.rows) {
            execution.rows = static_cast<qint64>(mysql_affected_rows(handle));
        }
        status = mysql_errno(handle) == 0 && mysql_more_results(handle) ? mysql_next_result(handle) : -1;
    }
    execution.milliseconds = static_cast<double>(timer.nsecsElapsed()) / 1e6;
    if (mysql_errno(handle) != 0) {
        execution.outcome = Outcome::Failed;
        execution.error = errorOf(handle, text);
    }
    return execution;
}

void QueryRunner::completeError(const SqlStatement &statement, EngineError &error)
{
    static const QRegularExpression demandsValue(R"(\b(not\s+null|primary\s+key)\b)",
                                                 QRegularExpression::CaseInsensitiveOption);
    const QString table = statement.facts.value("table").value(0);
    // This is how ALTER TABLE reports a NULL in a column that may no longer have one.
    if (error.code.toInt() == WARN_DATA_TRUNCATED && statement.kind == u"alter" &&
        QString::fromUtf8(statement.text.text()).contains(demandsValue)) {
        const QString column = error.message.section('\'', 1, -2);
        const auto isOfNull = [](const QVariantList &row) { return row.value(1).toInt() == ER_INVALID_USE_OF_NULL; };
        const QString probe =
            "SELECT 1 FROM " + quotedName(table) + " WHERE " + quotedName(column) + " IS NULL LIMIT 1";
        if (std::ranges::any_of(m_connection->select("SHOW WARNINGS").value_or(ResultSet()).rows, isOfNull) ||
            !columnOf(*m_connection, probe).isEmpty()) {
            error.violation = EngineError::Violation::NotNull;
            error.columns = {column};
        }
    }
    if (error.violation != EngineError::Violation::None && error.table.isEmpty())
        error.table = table;
}

QStringList QueryRunner::warnings(int mostShown)
{
    const auto count = static_cast<int>(mysql_warning_count(handleOf(*m_connection)));
    QStringList notes;
    if (count > 0 && mostShown > 0) {
        const ResultSet shown =
            m_connection->select(QString("SHOW WARNINGS LIMIT %1").arg(mostShown)).value_or(ResultSet());
        for (const QVariantList &row : shown.rows) {
            const QString message = row.value(2).toString();
            notes << QString("%1 %2: %3")
                         .arg(row.value(0).toString(), row.value(1).toString(),
                              message.endsWith('.') ? message : message + '.');
        }
    }
    if (count > mostShown)
        notes << Tr::tr("The engine gave %n warning(s) in all.", nullptr, count);
    return notes;
}

} // namespace migrascope::database::mysql
