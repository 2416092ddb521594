#include "models/database/connection/failures.h"

#include "models/source/tr.h"

namespace migrascope::database::failures {
namespace {

using Kind = Failure::Kind;

/// The first line of an engine's message, to end a sentence of ours.
QString quote(const Address &address, const QString &said)
{
    const QString line = address.masked(said).trimmed().section('\n', 0, 0).simplified();
    return line.endsWith('.') || line.endsWith('?') ? line : line + '.';
}

} // namespace

Failure wrongPassword(const Address &address)
{
    if (address.password.isEmpty()) {
        return {Kind::Password, Tr::tr("The server at %1 needs a valid password.").arg(address.server()),
                address.dialect == Dialect::Postgres
                    ? Tr::tr("Give it with the connection, in PGPASSWORD or in ~/.pgpass, and check the user name.")
                    : Tr::tr("Give it with the connection or in MYSQL_PWD, and check the user name.")};
    }
    return {Kind::Password, Tr::tr("The server at %1 refused the user name or the password.").arg(address.server()),
            Tr::tr("Check both, and that this user may connect from this computer.")};
}

Failure unknownDatabase(const Address &address)
{
    const QString name = address.database.isEmpty() ? address.user : address.database;
    return {Kind::Other, Tr::tr("The server at %1 has no database named “%2”.").arg(address.server(), name),
            Tr::tr("Check the database's name, and its capitals.")};
}

Failure unknownHost(const Address &address)
{
    const QString host = address.host.isEmpty() ? address.server() : address.host;
    return {Kind::Unreachable, Tr::tr("The host %1 cannot be found.").arg(host),
            Tr::tr("Check its spelling, and that you are on its network or VPN.")};
}

Failure nothingListens(const Address &address)
{
    return {Kind::Unreachable, Tr::tr("No server listens at %1.").arg(address.server()),
            address.isSocket() ? Tr::tr("Check the socket's path, and that the server is running.")
                               : Tr::tr("Check the host and the port, and that the server is running.")};
}

Failure silent(const Address &address)
{
    return {Kind::Unreachable,
            Tr::tr("%1 did not answer within %n second(s).", nullptr, address.timeoutSeconds()).arg(address.server()),
            Tr::tr("Check the host, the port and any firewall or VPN, or raise the option connect_timeout.")};
}

Failure unreachable(const Address &address, const QString &said)
{
    return {Kind::Unreachable,
            Tr::tr("No %1 server can be reached at %2: %3")
                .arg(dialectName(address.dialect), address.server(), quote(address, said)),
            Tr::tr("Check the engine, the host, the port and your network.")};
}

Failure tlsNotOffered(const Address &address)
{
    return {Kind::Tls, Tr::tr("The server at %1 does not offer TLS.").arg(address.server()),
            Tr::tr("Turn TLS on at the server or, on a network that you trust, use the TLS mode “disable”.")};
}

Failure tlsDemanded(const Address &address)
{
    return {Kind::Tls, Tr::tr("The server at %1 does not admit this connection without TLS.").arg(address.server()),
            Tr::tr("Use the TLS mode “require” or “verify-full”.")};
}

Failure untrustedCertificate(const Address &address, const QString &said)
{
    return {Kind::Tls, Tr::tr("The certificate of %1 is not trusted: %2").arg(address.server(), quote(address, said)),
            Tr::tr("Give the CA certificate that signed it, and connect by the host name that it was made for.")};
}

Failure tlsFailed(const Address &address, const QString &said)
{
    return {Kind::Tls, Tr::tr("TLS with %1 failed: %2").arg(address.server(), quote(address, said)),
            Tr::tr("Check the TLS mode, the CA certificate, and the client's certificate and key.")};
}

Failure notAdmitted(const Address &address, const QString &said)
{
    return {Kind::MissingPrivilege,
            Tr::tr("The server at %1 does not admit this user: %2").arg(address.server(), quote(address, said)),
            Tr::tr("Check the names of the user and the database, or ask its administrator for access from this "
                   "computer.")};
}

Failure missingPrivilege(const Address &address, const QString &said)
{
    return {Kind::MissingPrivilege, Tr::tr("The user lacks a privilege: %1").arg(quote(address, said)),
            Tr::tr("Ask the database's administrator to grant it, or connect as another user.")};
}

Failure connectionLost(const Address &address, const QString &said)
{
    return {Kind::ConnectionLost,
            Tr::tr("The connection to %1 was lost: %2").arg(address.server(), quote(address, said)),
            Tr::tr("Check the network and that the server is running, then try again.")};
}

Failure refused(const Address &address, const QString &said, const QString &remedy)
{
    return {Kind::Other, Tr::tr("%1 reports: %2").arg(dialectName(address.dialect), quote(address, said)), remedy};
}

} // namespace migrascope::database::failures
