#include "models/database/connection/engines.h"
#include "models/database/connection/failures.h"
#include "models/database/connection/mysql/mysql_native.h"
#include "models/database/connection/mysql/tcp_driver.h"
#include "models/database/connection/server_link.h"
#include "models/database/mysql/mysql_catalog.h"
#include "models/source/tr.h"

#include <QRegularExpression>
#include <QSqlError>

#include <errmsg.h>
#include <mysql.h>
#include <mysqld_error.h>

namespace migrascope::database::connecting {
namespace {

std::function<void()> mySqlStopper(Address address, MYSQL *handle)
{
    address.database.clear();
    return [address, kill = "KILL QUERY " + QByteArray::number(qulonglong{mysql_thread_id(handle)})] {
        if (const Result<MySqlHandle> second = connectToMySql(address))
            mysql_query(second->get(), kill.constData());
    };
}

class MySqlConnection : public Connection {
public:
    MySqlConnection(Address address, const QSqlDatabase &database, Cancellation &cancellation)
        : m_address(std::move(address)),
          m_database(database),
          m_cancellation(cancellation),
          m_handle(nativeHandle<MYSQL>(database.driver()->handle())),
          m_askToStop(mySqlStopper(m_address, m_handle)),
          m_link(static_cast<int>(mysql_get_socket(m_handle)), cancellation, m_askToStop)
    {
        const unsigned off = 0;
        mysql_options(m_handle, MYSQL_OPT_LOCAL_INFILE, &off);
    }

    Dialect dialect() const override { return Dialect::MySql; }
    const Address &address() const override { return m_address; }
    QSqlDatabase database() const override { return m_database; }
    bool usesTls() const override { return mysql_get_ssl_cipher(m_handle) != nullptr; }

    QString engine() const override
    {
        const QString version = QString::fromUtf8(mysql_get_server_info(m_handle));
        return (version.contains("MariaDB") ? "MariaDB " : "MySQL ") + version.section('-', 0, 0);
    }

    tl::expected<void, EngineError> execute(const QString &sql) override { return send(sql, {}); }

    tl::expected<void, EngineError> forEachRow(const QString &sql, const RowVisitor &visit) override
    {
        auto result = send(sql, visit);
        // Some functions answer a KILL with a value.
        if (m_cancellation.isRequested()) {
            return tl::make_unexpected(
                EngineError{.code = QString::number(ER_QUERY_INTERRUPTED), .message = Failure::cancelled().cause});
        }
        return result;
    }

    tl::expected<Schema, EngineError> catalog() override
    {
        const ServerLink::Wait wait(m_link);
        return MySqlCatalog().read(m_database).map_error([this](const QString &text) {
            const bool hasOwnError = mysql_errno(m_handle) != 0 || mysql_ping(m_handle) != 0;
            return hasOwnError ? mysql::errorOf(m_handle) : EngineError{.message = text};
        });
    }

    Failure explain(const EngineError &error) const override
    {
        constexpr int connectionKilled = 1927;
        if (m_cancellation.isRequested())
            return Failure::cancelled();
        switch (error.code.toInt()) {
        case CR_SERVER_GONE_ERROR:
        case CR_SERVER_LOST:
        case CR_SSL_CONNECTION_ERROR:
        case ER_SERVER_SHUTDOWN:
        case connectionKilled:
            return failures::connectionLost(m_address, error.message);
        case ER_ACCESS_DENIED_ERROR:
        case ER_DBACCESS_DENIED_ERROR:
        case ER_TABLEACCESS_DENIED_ERROR:
        case ER_COLUMNACCESS_DENIED_ERROR:
        case ER_SPECIFIC_ACCESS_DENIED_ERROR:
        case ER_PROCACCESS_DENIED_ERROR:
            return failures::missingPrivilege(m_address, error.message);
        case ER_LOCK_WAIT_TIMEOUT:
            return failures::refused(m_address, error.message,
                                     Tr::tr("Another session may hold a lock. Try again when it has ended."));
        case ER_NO_DB_ERROR:
            return failures::refused(m_address, error.message, Tr::tr("Name a database in the connection."));
        default:
            return failures::refused(m_address, error.message);
        }
    }

    Result<> prepare(Access access)
    {
        static const QRegularExpression keyword(R"(^(-?\d+(\.\d+)?|true|false|default)$)",
                                                QRegularExpression::CaseInsensitiveOption);
        // Later versions of Qt set the session's time zone.
        QStringList settings{"time_zone = DEFAULT"};
        const QMap<QString, QString> variables = mysql::sessionVariablesOf(m_address);
        for (const auto &[name, value] : variables.asKeyValueRange())
            settings.append("SESSION `" + name + "` = " + (value.contains(keyword) ? value : literal(value)));
        auto prepared = execute("SET " + settings.join(", "));
        if (prepared && access == Access::ReadOnly)
            prepared = execute("SET SESSION TRANSACTION READ ONLY").and_then([this] {
                return execute(QString("SET SESSION lock_wait_timeout = %1").arg(readerLockSeconds));
            });
        return prepared.map_error([this](const EngineError &error) {
            Failure failure = explain(error);
            if (failure.kind == Failure::Kind::Other)
                failure.remedy = Tr::tr("Correct or remove that option of the connection.");
            return failure;
        });
    }

private:
    /// Whether a backslash escapes depends on the server's mode.
    QString literal(const QString &value) const
    {
        const QByteArray text = value.toUtf8();
        QByteArray escaped(text.size() * 2 + 1, '\0');
        mysql_real_escape_string(m_handle, escaped.data(), text.constData(), text.size());
        return '\'' + QString::fromUtf8(escaped.constData()) + '\'';
    }

    /// False if the visitor has stopped.
    bool visitRows(MYSQL_RES *result, const RowVisitor &visit)
    {
        const MYSQL_FIELD *fields = mysql_fetch_fields(result);
        QStringList columns;
        for (unsigned column = 0; column < mysql_num_fields(result); ++column)
            columns.append(QString::fromUtf8(fields[column].name));
        bool wantsRows = true;
        qint64 drained = 0;
        while (char **values = mysql_fetch_row(result)) {
            if (!wantsRows && ++drained == rowsWorthDraining)
                m_askToStop();
            if (!wantsRows || !visit)
                continue;
            const unsigned long *sizes = mysql_fetch_lengths(result);
            QVariantList row;
            for (qsizetype column = 0; column < columns.size(); ++column)
                row.append(mysql::valueOf(fields[column], values[column], sizes[column]));
            wantsRows = !m_cancellation.isRequested() && visit(columns, row);
        }
        return wantsRows;
    }

    tl::expected<void, EngineError> send(const QString &sql, const RowVisitor &visit)
    {
        const ServerLink::Wait wait(m_link);
        const QByteArray text = sql.toUtf8();
        if (mysql_real_query(m_handle, text.constData(), text.size()) != 0)
            return tl::make_unexpected(mysql::errorOf(m_handle, text));
        for (bool wantsRows = true;;) {
            if (MYSQL_RES *result = mysql_use_result(m_handle)) {
                wantsRows = visitRows(result, wantsRows ? visit : RowVisitor()) && wantsRows;
                mysql_free_result(result);
            }
            const int next = mysql_errno(m_handle) == 0 ? mysql_next_result(m_handle) : 1;
            if (next < 0 || (next > 0 && !wantsRows))
                return {};
            if (next > 0)
                return tl::make_unexpected(mysql::errorOf(m_handle, text));
        }
    }

    Address m_address;
    QSqlDatabase m_database;
    Cancellation &m_cancellation;
    MYSQL *m_handle;
    std::function<void()> m_askToStop;
    ServerLink m_link;
};

Result<QSqlDatabase> mySqlSocketDatabase(const Address &address)
{
    if (address.host.contains(';')) {
        return fail(Failure::Kind::Other, Tr::tr("Qt cannot pass on the semicolon in the socket's path."),
                    Tr::tr("Use a link to the socket."));
    }
    return newDatabase(Dialect::MySql).map([&address](QSqlDatabase database) {
        database.setHostName("localhost");
        database.setUserName(address.user);
        database.setPassword(mySqlPassword(address));
        database.setDatabaseName(address.database);
        database.setConnectOptions(QString("MYSQL_OPT_CONNECT_TIMEOUT=%1;UNIX_SOCKET=%2")
                                       .arg(QString::number(address.timeoutSeconds()), address.host));
        return database;
    });
}

} // namespace

Opened openMySql(const Address &address, Connection::Access access, Cancellation &cancellation)
{
    auto *tcp = address.isSocket() ? nullptr : new MySqlTcpDriver(address);
    const Result<QSqlDatabase> database = tcp ? newDatabase(tcp) : mySqlSocketDatabase(address);
    if (!database)
        return tl::make_unexpected(database.error());
    const Result<bool> opened = openInTime(*database, address, cancellation);
    if (!opened)
        return tl::make_unexpected(opened.error());
    if (!*opened) {
        const QSqlError error = database->lastError();
        return tl::make_unexpected(
            tcp ? tcp->failure() : mySqlOpenFailure(address, error.nativeErrorCode().toUInt(), error.databaseText()));
    }
    auto connection = std::make_unique<MySqlConnection>(address, *database, cancellation);
    if (const Result<> prepared = connection->prepare(access); !prepared)
        return tl::make_unexpected(prepared.error());
    return connection;
}

} // namespace migrascope::database::connecting
