#include "models/database/connection/failures.h"
#include "models/database/connection/mysql/tcp_driver.h"
#include "models/source/tr.h"

#include <QFile>
#include <QRegularExpression>

#include <errmsg.h>
#include <mysql.h>
#include <mysqld_error.h>

#include <cerrno>

namespace migrascope::database::connecting {
namespace {

void setTls(MYSQL *handle, const Address &address, bool verifies)
{
    const my_bool usesTls = address.tls != Address::Tls::Disable && !address.isSocket();
    // One switch covers both the chain and the host's name.
    const my_bool verifiesPeer = verifies;
    mysql_options(handle, MYSQL_OPT_SSL_ENFORCE, &usesTls);
    mysql_options(handle, MYSQL_OPT_SSL_VERIFY_SERVER_CERT, &verifiesPeer);
    for (const auto &[option, path] :
         {std::pair{MYSQL_OPT_SSL_CA, address.caFile}, std::pair{MYSQL_OPT_SSL_CERT, address.certificateFile},
          std::pair{MYSQL_OPT_SSL_KEY, address.keyFile}}) {
        if (usesTls && !path.isEmpty() && path != "system")
            mysql_options(handle, option, QFile::encodeName(path).constData());
    }
    // Told of no authority, Connector/C 3.4 accepts a self-signed certificate from this computer unchecked.
    if (usesTls && address.tls > Address::Tls::Require && (address.caFile.isEmpty() || address.caFile == "system")) {
        const QString authorities = qEnvironmentVariable("SSL_CERT_DIR", "/etc/ssl/certs");
        mysql_options(handle, MYSQL_OPT_SSL_CAPATH, QFile::encodeName(authorities).constData());
    }
}

Result<MySqlHandle> shakeHands(const Address &address, bool verifies)
{
    MySqlHandle handle(mysql_init(nullptr), &mysql_close);
    const unsigned timeout = address.timeoutSeconds();
    const unsigned protocol = address.isSocket() ? MYSQL_PROTOCOL_SOCKET : MYSQL_PROTOCOL_TCP;
    const unsigned off = 0;
    mysql_options(handle.get(), MYSQL_OPT_CONNECT_TIMEOUT, &timeout);
    mysql_options(handle.get(), MYSQL_OPT_PROTOCOL, &protocol);
    mysql_options(handle.get(), MYSQL_OPT_LOCAL_INFILE, &off);
    mysql_options(handle.get(), MYSQL_SET_CHARSET_NAME, "utf8mb4");
    setTls(handle.get(), address, verifies);

    const QByteArray host = address.isSocket() || address.host.isEmpty() ? "localhost" : address.host.toUtf8();
    const QByteArray socket = QFile::encodeName(address.host);
    const QByteArray database = address.database.toUtf8();
    if (!mysql_real_connect(handle.get(), host.constData(), address.user.toUtf8().constData(),
                            mySqlPassword(address).toUtf8().constData(),
                            database.isEmpty() ? nullptr : database.constData(),
                            address.port == 0 ? defaultPort(Dialect::MySql) : address.port,
                            address.isSocket() ? socket.constData() : nullptr, CLIENT_MULTI_STATEMENTS)) {
        return tl::make_unexpected(
            mySqlOpenFailure(address, mysql_errno(handle.get()), QString::fromUtf8(mysql_error(handle.get()))));
    }
    if (address.tls >= Address::Tls::Require && !address.isSocket() && !mysql_get_ssl_cipher(handle.get()))
        return tl::make_unexpected(failures::tlsNotOffered(address));
    return handle;
}

} // namespace

QString mySqlPassword(const Address &address)
{
    return address.password.isEmpty() ? qEnvironmentVariable("MYSQL_PWD") : address.password;
}

Result<MySqlHandle> connectToMySql(const Address &address)
{
    // Only while it verifies does the library turn away from a server without TLS before it has logged in.
    const bool insists = address.tls >= Address::Tls::Require && !address.isSocket();
    Result<MySqlHandle> handle = shakeHands(address, insists);
    const bool mayBeUnverified = insists && address.tls == Address::Tls::Require && address.caFile.isEmpty();
    if (!handle && mayBeUnverified && handle.error().kind == Failure::Kind::Tls &&
        handle.error().cause != failures::tlsNotOffered(address).cause)
        return shakeHands(address, false);
    return handle;
}

Failure mySqlOpenFailure(const Address &address, unsigned number, const QString &message)
{
    constexpr unsigned secureTransportRequired = 3159;
    const auto says = [&message](const QString &pattern) {
        return message.contains(QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption));
    };
    const bool timedOut = says(QString(R"(\b%1\)?$)").arg(ETIMEDOUT));
    switch (number) {
    case ER_ACCESS_DENIED_ERROR:
    case ER_ACCESS_DENIED_NO_PASSWORD_ERROR: {
        Failure failure = failures::wrongPassword(address);
        // MariaDB gives this same answer to a user who must use TLS.
        if (address.tls == Address::Tls::Disable)
            failure.remedy += ' ' + Tr::tr("The server may also demand TLS.");
        return failure;
    }
    case ER_BAD_DB_ERROR:
        return failures::unknownDatabase(address);
    case ER_DBACCESS_DENIED_ERROR:
    case ER_HOST_NOT_PRIVILEGED:
    case ER_HOST_IS_BLOCKED:
        return failures::notAdmitted(address, message);
    case secureTransportRequired:
        return failures::tlsDemanded(address);
    case CR_UNKNOWN_HOST:
        return failures::unknownHost(address);
    case CR_CONNECTION_ERROR:
    case CR_CONN_HOST_ERROR:
        if (timedOut)
            return failures::silent(address);
        return says(QString(R"(\((%1|%2|%3)\)$)").arg(ENOENT).arg(ECONNREFUSED).arg(EINPROGRESS))
                   ? failures::nothingListens(address)
                   : failures::unreachable(address, message);
    case CR_SERVER_LOST:
    case CR_SERVER_GONE_ERROR:
    case CR_VERSION_ERROR:
    case CR_MALFORMED_PACKET:
        return timedOut ? failures::silent(address) : failures::unreachable(address, message);
    case CR_SSL_CONNECTION_ERROR:
        if (says("does not support"))
            return failures::tlsNotOffered(address);
        return says("verif|validation|self.signed|issuer|expired") ? failures::untrustedCertificate(address, message)
                                                                   : failures::tlsFailed(address, message);
    default:
        return failures::refused(address, message, Tr::tr("Try again later, or ask the database's administrator."));
    }
}

} // namespace migrascope::database::connecting
