#include "models/database/postgres/private/client_environment.h"

#include "models/database/postgres/private/own_sql.h"

#include <QFileInfo>

#include <libpq-fe.h>

namespace migrascope::database::postgres {
namespace {

/// If it cannot be written, the program itself complains of the missing service.
QMap<QString, QString> serviceWithPassphrase(const QByteArray &passphrase, const QString &folder)
{
    QFile file(folder + "/service-" + own::randomHex(8));
    if (file.open(QIODevice::WriteOnly))
        file.write("[migrascope]\nsslpassword=" + passphrase + '\n');
    return {{"PGSERVICE", "migrascope"}, {"PGSERVICEFILE", file.fileName()}};
}

} // namespace

QMap<QString, QString> clientEnvironment(const Connection &connection, const QString &privateFolder)
{
    static const QStringList files{"PGSSLCERT", "PGSSLKEY", "PGSSLROOTCERT", "PGSSLCRL", "PGSSLCRLDIR", "PGPASSFILE"};
    PGconn *native = handleOf(connection);
    QMap<QString, QString> environment;
    for (const char *name : {"HOME", "KRB5CCNAME", "KRB5_CONFIG", "SSL_CERT_FILE", "SSL_CERT_DIR"})
        environment.insert(name, qEnvironmentVariable(name));

    QByteArray passphrase;
    const std::unique_ptr<PQconninfoOption, decltype(&PQconninfoFree)> options(PQconninfo(native), PQconninfoFree);
    for (const PQconninfoOption *option = options.get(); option && option->keyword; ++option) {
        if (qstrcmp(option->keyword, "sslpassword") == 0)
            passphrase = option->val;
        if (!option->envvar)
            continue;
        const QString value = QString::fromUtf8(option->val);
        // The programs run in another folder.
        const bool isFile = files.contains(QLatin1String(option->envvar)) && QFileInfo::exists(value);
        environment.insert(option->envvar, isFile ? QFileInfo(value).absoluteFilePath() : value);
    }
    // Of several hosts, the one that answered.
    environment.insert("PGHOST", QString::fromUtf8(PQhost(native)));
    environment.insert("PGHOSTADDR", QString::fromUtf8(PQhostaddr(native)));
    environment.insert("PGPORT", QString::fromUtf8(PQport(native)));
    environment.insert("PGPASSWORD", QString::fromUtf8(PQpass(native)));
    // A service is resolved by now, and a dump keeps the database's own encoding.
    environment.remove("PGSERVICE");
    environment.remove("PGCLIENTENCODING");
    if (!passphrase.isEmpty())
        environment.insert(serviceWithPassphrase(passphrase, privateFolder));
    environment.removeIf([](const auto &entry) { return entry.value().isEmpty(); });
    return environment;
}

} // namespace migrascope::database::postgres
