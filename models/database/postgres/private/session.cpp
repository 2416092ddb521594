#include "models/database/postgres/private/session.h"

#include "models/database/postgres/private/own_sql.h"

#include <QDeadlineTimer>
#include <QRegularExpression>
#include <QThread>

#include <libpq-fe.h>

namespace migrascope::database::postgres {
namespace {

/// %1 is a literal with the names of custom settings.
constexpr auto sessionSettingsSql = R"(
SELECT name, pg_catalog.current_setting(name, true) FROM (
    SELECT name FROM pg_catalog.pg_settings WHERE source = 'session' AND name !~ '^transaction_'
    UNION SELECT pg_catalog.unnest(pg_catalog.string_to_array(%1, ' '))) AS names
WHERE pg_catalog.current_setting(name, true) IS NOT NULL)";

/// What a migration may have set that would get in the way of our own statements.
RunnerSession::Settings unhinderedSettings()
{
    return {
        {"role", "none"}, {"statement_timeout", "0"}, {"lock_timeout", "0"}, {"default_transaction_read_only", "off"}};
}

} // namespace

RunnerSession::RunnerSession(Host &host, std::unique_ptr<Connection> connection, const Surroundings &surroundings,
                             Cancellation &cancellation)
    : m_host(host),
      m_cancellation(cancellation),
      m_connection(std::move(connection)),
      m_provider(host, *m_connection, surroundings)
{
}

Result<std::unique_ptr<RunnerSession>> RunnerSession::open(Host &host, const QString &database,
                                                           const Surroundings &surroundings, const Settings &settings,
                                                           Cancellation &cancellation)
{
    Address address = host.runner();
    address.database = database;
    auto connection = host.admitRunner().and_then(
        [&] { return Connection::open(address, Connection::Access::ReadWrite, cancellation); });
    if (!connection)
        return tl::make_unexpected(connection.error());
    auto session = std::make_unique<RunnerSession>(host, std::move(*connection), surroundings, cancellation);
    return session->apply(settings).and_then([&] { return session->attachRunner(); }).map([&] {
        return std::move(session);
    });
}

Result<> RunnerSession::attachRunner()
{
    auto observer = Connection::open(m_connection->address(), Connection::Access::ReadWrite, m_cancellation);
    if (!observer)
        return tl::make_unexpected(observer.error());
    m_observer = std::move(*observer);
    m_runner = QueryRunner::make(
        *m_connection, *m_observer, m_cancellation,
        {.before = [this](const SqlStatement &statement) { return m_provider.before(statement); },
         .afterRefusal = [this](const SqlStatement &statement,
                                Execution &execution) { return m_provider.afterRefusal(statement, execution); }});
    return {};
}

Result<QList<Execution>> RunnerSession::run(const Query &query, const Stage::Watcher &watcher)
{
    static const QRegularExpression customSetting(R"(\bset(?:\s+(?:session\s+)?\W?|_config\s*\(\s*')(\w+(?:\.\w+)+))",
                                                  QRegularExpression::CaseInsensitiveOption);
    const QString text = QString::fromUtf8(query.text.text());
    for (const QRegularExpressionMatch &match : customSetting.globalMatch(text))
        m_customSettings << match.captured(1).toLower();
    return m_runner->run(query, watcher);
}

Result<RunnerSession::Settings> RunnerSession::settings() const
{
    const QStringList names = m_customSettings.values() + unhinderedSettings().keys();
    return own::rows(*m_connection, QString(sessionSettingsSql).arg(own::text(names.join(' '))))
        .map([](const own::Rows &rows) {
            Settings found;
            for (const QStringList &row : rows)
                found.insert(row[0], row[1]);
            return found;
        });
}

Result<> RunnerSession::apply(const Settings &settings)
{
    QStringList steps;
    for (auto setting = settings.cbegin(); setting != settings.cend(); ++setting) {
        if (setting.key().contains('.'))
            m_customSettings << setting.key();
        steps << QString("pg_catalog.set_config(%1, %2, false)")
                     .arg(own::text(setting.key()), own::text(setting.value()));
    }
    return steps.isEmpty() ? Result<>() : own::perform(*m_connection, "SELECT " + steps.join(", "));
}

/// The server would wait for closed connections too, but in steps of a tenth of a second.
Result<> RunnerSession::awaitDeparture(const QString &database) const
{
    constexpr int patienceMilliseconds = 100;
    const QString sql = QString("SELECT pid FROM pg_stat_activity WHERE datname = %1 AND pid <> %2")
                            .arg(own::text(database), QString::number(PQbackendPID(handleOf(*m_connection))));
    for (const QDeadlineTimer deadline(patienceMilliseconds);;) {
        QThread::msleep(2);
        const auto others = own::column(m_host.admin(), sql);
        if (!others || others->isEmpty() || deadline.hasExpired())
            return others.map([](const QStringList &) {});
    }
}

/// A database can be copied only by the one session that is connected to it. The role has CREATEDB for just as long,
/// and no migration runs meanwhile.
Result<> RunnerSession::cloneDatabase(const QString &cloneName, const Settings &settings)
{
    const QString database = m_connection->address().database;
    const QString role = own::name(m_host.runner().user);
    QString creation = QString("CREATE DATABASE %1 TEMPLATE %2").arg(own::name(cloneName), own::name(database));
    if (m_host.isPrivate() && own::majorVersion(*m_connection) >= 15)
        creation += " STRATEGY FILE_COPY";
    Settings hindering = unhinderedSettings();
    for (auto setting = hindering.begin(); setting != hindering.end(); ++setting)
        setting.value() = settings.value(setting.key());

    m_runner.reset();
    m_observer.reset();
    Result<> cloned = own::perform(m_host.admin(), QString("ALTER ROLE %1 CREATEDB").arg(role))
                          .and_then([&] { return apply(unhinderedSettings()); })
                          .and_then([&] { return awaitDeparture(database); })
                          .and_then([&] { return own::perform(*m_connection, creation); });
    return own::perform(m_host.admin(), QString("ALTER ROLE %1 NOCREATEDB").arg(role))
        .and_then([&] { return cloned; })
        .and_then([&] { return apply(hindering); });
}

Result<std::unique_ptr<RunnerSession>> RunnerSession::branch(const QString &cloneName)
{
    const Result<Settings> current = settings();
    if (!current)
        return tl::make_unexpected(current.error());
    Surroundings surroundings = m_provider.surroundings();
    return own::column(*m_connection,
                       "SELECT relname FROM pg_catalog.pg_class WHERE relnamespace = pg_catalog.pg_my_temp_schema()")
        .and_then([&](const QStringList &temporaryTables) {
            surroundings.absent << temporaryTables;
            return cloneDatabase(cloneName, *current);
        })
        .and_then([&] { return m_host.substitute(cloneName, m_connection->address().database); })
        .and_then([&](const QString &name) { return open(m_host, name, surroundings, *current, m_cancellation); })
        .map([&](std::unique_ptr<RunnerSession> session) {
            session->m_provider.setRoleDrops(m_provider.roleDrops());
            return session;
        });
}

Result<> RunnerSession::resume(std::unique_ptr<RunnerSession> branch)
{
    const QString clone = branch->connection().address().database;
    branch.reset();
    return awaitDeparture(clone)
        .and_then([&] {
            return own::performEach(m_host.admin(),
                                    {QString("ALTER DATABASE %1 IS_TEMPLATE false").arg(own::name(clone)),
                                     QString("DROP DATABASE %1 WITH (FORCE)").arg(own::name(clone))});
        })
        .and_then([&] { return m_host.reinstate(); })
        .and_then([&] { return m_host.admitRunner(); })
        .and_then([&] { return attachRunner(); });
}

} // namespace migrascope::database::postgres
