#include "models/database/connection/postgres/postgres_failures.h"

#include "models/database/connection/failures.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::database::connecting {

Failure postgresOpenFailure(const Address &address, const QString &message)
{
    // libpq names the server before each attempt's reason.
    static const QRegularExpression preamble(R"(connection to server [^\n]*? failed: |FATAL:\s+)");
    const QString said = QString(message).remove(preamble);
    const auto says = [&said](const char *pattern) { return said.contains(QRegularExpression(pattern)); };

    if (says("password authentication failed|no password supplied"))
        return failures::wrongPassword(address);
    if (says("database .* does not exist|no such database"))
        return failures::unknownDatabase(address);
    if (says("could not translate host name"))
        return failures::unknownHost(address);
    if (says("server does not support SSL"))
        return failures::tlsNotOffered(address);
    if (says("certificate verify failed|does not match host name|root certificate file"))
        return failures::untrustedCertificate(address, said);
    if (says("no pg_hba.conf entry.*(no encryption|SSL off)") && address.tls == Address::Tls::Disable &&
        !address.isSocket())
        return failures::tlsDemanded(address);
    if (says("pg_hba.conf|permission denied|not permitted to log in|authentication failed|role .* does not exist"))
        return failures::notAdmitted(address, said);
    if (says("invalid response|expected authentication request|closed the connection|unreachable|No route"))
        return failures::unreachable(address, said);
    if (says("SSL|certificate|private key"))
        return failures::tlsFailed(address, said);
    if (says("timeout expired|timed out"))
        return failures::silent(address);
    if (says("Connection refused|No such file or directory"))
        return failures::nothingListens(address);
    if (says("parameter|invalid .* value"))
        return failures::refused(address, said, Tr::tr("Correct or remove that option of the connection."));
    if (says("Is the server running"))
        return failures::unreachable(address, said);
    return failures::refused(address, said, Tr::tr("Try again later, or ask the database's administrator."));
}

} // namespace migrascope::database::connecting
