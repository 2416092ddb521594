#include "models/database/postgres/private/host.h"

#include "models/database/postgres/private/extensions.h"
#include "models/database/postgres/private/own_sql.h"
#include "models/source/tr.h"

#include <libpq-fe.h>

namespace migrascope::database::postgres {

QString Host::creationOfRunner(const QString &attributes)
{
    m_runner.password = own::randomHex(32);
    const std::unique_ptr<char, decltype(&PQfreemem)> verifier(
        PQencryptPasswordConn(handleOf(admin()), m_runner.password.toUtf8().constData(),
                              m_runner.user.toUtf8().constData(), "scram-sha-256"),
        PQfreemem);
    m_verifier = QString::fromUtf8(verifier.get());
    return QString("CREATE ROLE %1 LOGIN PASSWORD %2 %3")
        .arg(own::name(m_runner.user), own::text(m_verifier), attributes);
}

Result<> Host::admitRunner() const
{
    return own::perform(admin(), QString("ALTER ROLE %1 LOGIN PASSWORD %2 VALID UNTIL 'infinity' CONNECTION LIMIT -1")
                                     .arg(own::name(m_runner.user), own::text(m_verifier)));
}

Result<> Host::createWithNearestLocale(const Blueprint &blueprint)
{
    const QString creation =
        QString("CREATE DATABASE %1 OWNER %2 TEMPLATE template0 ENCODING %3 ")
            .arg(own::name(m_runner.database), own::name(m_runner.user), own::text(blueprint.encoding));
    if (!blueprint.localeClauses.isEmpty() && admin().execute(creation + blueprint.localeClauses))
        return {};
    const QString provider = own::majorVersion(admin()) >= 15 ? "LOCALE_PROVIDER libc " : "";
    const bool knowsLetters = admin().execute(creation + provider + "LOCALE 'C.UTF-8'").has_value();
    if (!blueprint.localeClauses.isEmpty()) {
        m_notes << Tr::tr("The target's collation %1 is not available here, so the copy uses %2. Text may sort and "
                          "compare differently.")
                       .arg(blueprint.localeName, knowsLetters ? "C.UTF-8" : "C");
    }
    return knowsLetters ? Result<>() : own::perform(admin(), creation + provider + "LOCALE 'C'");
}

/// The role sets them for itself, so that none takes effect with more rights than it has. They also become its
/// defaults, to which RESET returns, but for custom settings, which the server stores only for a superuser.
Result<> Host::adoptSettings(const Blueprint &blueprint, Cancellation &cancellation)
{
    const auto connection = Connection::open(m_runner, Connection::Access::ReadWrite, cancellation);
    if (!connection)
        return tl::make_unexpected(connection.error());
    for (auto setting = blueprint.settings.cbegin(); setting != blueprint.settings.cend(); ++setting) {
        QString sql = QString("SELECT pg_catalog.set_config(%1, %2, true)")
                          .arg(own::text(setting.key()), own::text(setting.value()));
        if (!setting.key().contains('.'))
            sql += QString("; ALTER ROLE SESSION_USER SET %1 FROM CURRENT").arg(own::name(setting.key()));
        if ((*connection)->execute(sql))
            m_settings.insert(setting.key(), setting.value());
        else
            m_notes << Tr::tr("The setting %1 = %2 is not available here.").arg(setting.key(), setting.value());
    }
    return {};
}

Result<> Host::createDatabase(const Blueprint &blueprint, Cancellation &cancellation)
{
    Address inside = admin().address();
    inside.database = m_runner.database;
    inside.options = m_runner.options;
    return createWithNearestLocale(blueprint)
        .and_then([&] { return Connection::open(inside, Connection::Access::ReadWrite, cancellation); })
        .and_then([&](const std::unique_ptr<Connection> &connection) -> Result<> {
            // The database is still empty, and this is the administrator's only visit.
            if (QByteArray(PQparameterStatus(handleOf(*connection), "is_superuser")) != "on")
                return {};
            return own::performEach(
                *connection, {"ALTER SCHEMA public OWNER TO " + own::name(m_runner.user), extensionInstallerSql()});
        })
        .and_then([&] { return adoptSettings(blueprint, cancellation); });
}

} // namespace migrascope::database::postgres
