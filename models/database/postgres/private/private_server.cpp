#include "models/database/isolation/child_process.h"
#include "models/database/postgres/private/host.h"
#include "models/database/postgres/private/own_sql.h"
#include "models/database/postgres/private/programs.h"
#include "models/source/tr.h"

#include <QFile>

#include <csignal>

namespace migrascope::database::postgres {
namespace {

constexpr auto superuserName = "migrascope_superuser";
constexpr int socketNumber = 5432;

/// Before version 16, a role that may create roles can join any role but a superuser. The server grants access to
/// files and programs by the fixed ids of these three, and nobody can join a role that has no row.
constexpr auto disarmingSql = R"(
DELETE FROM pg_authid
WHERE rolname IN ('pg_execute_server_program', 'pg_read_server_files', 'pg_write_server_files'))";

/// What a superuser would have and pass on, as far as it stays within the server. %1 is the role, as a literal.
constexpr auto membershipsSql = R"(
SELECT format('GRANT %I TO %I WITH ADMIN OPTION', rolname, %1) FROM pg_roles
WHERE (oid >= 16384 AND rolname <> %1)
   OR rolname IN ('pg_monitor', 'pg_read_all_settings', 'pg_read_all_stats', 'pg_stat_scan_tables',
                  'pg_read_all_data', 'pg_write_all_data', 'pg_signal_backend'))";

/// The dependencies were saved while the clone was there.
constexpr auto forgettingCloneSql = R"(
DELETE FROM pg_shdepend_%1
WHERE CASE WHEN classid = 'pg_database'::regclass THEN objid ELSE nullif(dbid, 0) END NOT IN (SELECT oid FROM pg_database))";

struct SharedCatalog {
    QString table;
    QString rows = "true";
};

/// What a migration can change outside its database.
QList<SharedCatalog> sharedCatalogs()
{
    return {{"pg_authid", "oid >= 16384"},
            {"pg_auth_members"},
            {"pg_db_role_setting"},
            {"pg_shdepend"},
            {"pg_shdescription"}};
}

QStringList serverArguments(const QString &folder, int version)
{
    QStringList settings{"listen_addresses=",
                         "unix_socket_permissions=0700",
                         "dynamic_shared_memory_type=mmap",
                         "fsync=off",
                         "synchronous_commit=off",
                         "full_page_writes=off",
                         "wal_level=minimal",
                         "max_wal_senders=0",
                         "autovacuum=off",
                         "restart_after_crash=off",
                         "max_connections=20",
                         "max_locks_per_transaction=512",
                         "log_min_messages=fatal",
                         "log_min_error_statement=panic"};
    if (version >= 16)
        settings << "createrole_self_grant=set,inherit";
    QStringList arguments{"-D", folder + "/data", "-k", folder, "-p", QString::number(socketNumber)};
    for (const QString &setting : std::as_const(settings))
        arguments << "-c" << setting;
    return arguments;
}

class PrivateHost : public Host {
public:
    PrivateHost() = default;
    ~PrivateHost() override { m_admin.reset(); }
    Q_DISABLE_COPY_MOVE(PrivateHost)

    Result<> start(const Installation &programs, const Blueprint &blueprint, Cancellation &cancellation)
    {
        auto folder = PrivateFolder::make(PrivateFolder::Owner::Server);
        if (!folder)
            return tl::make_unexpected(folder.error());
        m_folder = std::move(*folder);
        // The options keep libpq from taking those that the environment has for the user's own servers.
        const Address superuser{.dialect = Dialect::Postgres,
                                .host = m_folder->path(),
                                .port = socketNumber,
                                .user = superuserName,
                                .password = own::randomHex(32),
                                .database = "template1",
                                .tls = Address::Tls::Disable,
                                .options = {{"options", "-c application_name=migrascope"},
                                            {"target_session_attrs", "any"},
                                            {"channel_binding", "disable"},
                                            {"gssencmode", "disable"}}};
        m_runner = superuser;
        m_runner.user = blueprint.role;
        m_runner.database = blueprint.database;
        return initialise(programs, superuser.password, cancellation)
            .and_then([&] {
                const Launch server{.program = programs.program("postgres"),
                                    .arguments = serverArguments(m_folder->path(), programs.version),
                                    .isUnprivileged = true,
                                    .stopSignal = SIGQUIT};
                return ServerProcess::start(server, *m_folder, [this] { return isReady(); }, cancellation);
            })
            .and_then([&](std::unique_ptr<ServerProcess> server) {
                m_server = std::move(server);
                return Connection::open(superuser, Connection::Access::ReadWrite, cancellation);
            })
            .and_then([&](std::unique_ptr<Connection> connection) {
                m_admin = std::move(connection);
                return createRoles(blueprint);
            })
            .and_then([&] {
                return blueprint.database == u"postgres" ? own::perform(admin(), "DROP DATABASE postgres") : Result<>();
            })
            .and_then([&] { return createDatabase(blueprint, cancellation); });
    }

    bool isPrivate() const override { return true; }

    /// No statement can do this while the original is in use, so it writes the catalogs. The original's dependencies
    /// are hidden, or they would keep a down from dropping a role.
    Result<QString> substitute(const QString &clone, const QString &original) override
    {
        const QString depth = QString::number(m_originals.size());
        QStringList steps;
        for (const SharedCatalog &catalog : sharedCatalogs())
            steps << QString("CREATE TEMP TABLE %1_%2 AS SELECT * FROM %1 WHERE %3")
                         .arg(catalog.table, depth, catalog.rows);
        steps << QString("DELETE FROM pg_shdepend USING pg_database d WHERE datname = %1 "
                         "AND (dbid = d.oid OR (classid = 'pg_database'::regclass AND objid = d.oid))")
                     .arg(own::text(original))
              << renaming(original, "migrascope_original_" + depth) << renaming(clone, original);
        return own::perform(admin(), steps.join(';')).map([&] {
            m_originals << original;
            return original;
        });
    }

    Result<> reinstate() override
    {
        const QString original = m_originals.takeLast();
        const QString depth = QString::number(m_originals.size());
        QStringList steps{renaming("migrascope_original_" + depth, original), QString(forgettingCloneSql).arg(depth)};
        for (const SharedCatalog &catalog : sharedCatalogs()) {
            steps << QString("DELETE FROM %1 WHERE %3; INSERT INTO %1 TABLE %1_%2; DROP TABLE %1_%2")
                         .arg(catalog.table, depth, catalog.rows);
        }
        return own::perform(admin(), steps.join(';'));
    }

private:
    static QString renaming(const QString &from, const QString &to)
    {
        return QString("UPDATE pg_database SET datname = %1 WHERE datname = %2").arg(own::text(to), own::text(from));
    }

    Result<> initialise(const Installation &programs, const QString &password, Cancellation &cancellation) const
    {
        QFile secret(m_folder->path() + "/password");
        if (!secret.open(QIODevice::WriteOnly | QIODevice::NewOnly) || secret.write(password.toUtf8()) < 0 ||
            !secret.flush() || !secret.setPermissions(QFile::ReadOwner | QFile::ReadOther)) {
            return fail(Failure::Kind::Other,
                        Tr::tr("%1 could not be written: %2.").arg(secret.fileName(), secret.errorString()));
        }
        // When initdb alone is killed, its backend ends in good order and frees its shared memory.
        const Launch initdb{.program = programs.program("initdb"),
                            .arguments = {"-D", m_folder->path() + "/data", "-U", superuserName, "-A", "scram-sha-256",
                                          "--pwfile", secret.fileName(), "-E", "UTF8", "--no-locale", "--no-sync"},
                            .environment = {{"TZ", "UTC"}},
                            .isUnprivileged = true,
                            .stopSignal = SIGKILL};
        Result<> done = runPipeline({initdb}, *m_folder, cancellation);
        secret.remove();
        return done;
    }

    bool isReady() const
    {
        constexpr int statusLine = 7;
        QFile lockFile(m_folder->path() + "/data/postmaster.pid");
        return lockFile.open(QIODevice::ReadOnly) &&
               lockFile.readAll().split('\n').value(statusLine).startsWith("ready");
    }

    Result<> createRoles(const Blueprint &blueprint)
    {
        QStringList steps{disarmingSql, creationOfRunner("CREATEROLE BYPASSRLS")};
        for (const QString &role : blueprint.otherRoles) {
            if (role != QLatin1String(superuserName))
                steps << "CREATE ROLE " + own::name(role);
        }
        if (own::majorVersion(admin()) >= 15)
            steps << "GRANT SET ON PARAMETER session_replication_role TO PUBLIC";
        return own::perform(admin(), steps.join(';'))
            .and_then([&] { return own::column(admin(), QString(membershipsSql).arg(own::text(m_runner.user))); })
            .and_then([&](const QStringList &grants) { return own::perform(admin(), grants.join(';')); });
    }

    std::unique_ptr<PrivateFolder> m_folder;
    std::unique_ptr<ServerProcess> m_server;
    QStringList m_originals;
};

} // namespace

Result<std::unique_ptr<Host>> Host::startPrivate(const Blueprint &blueprint, Cancellation &cancellation)
{
    auto host = std::make_unique<PrivateHost>();
    return installationFor(blueprint.version, Programs::Server, installations(Programs::Server))
        .and_then([&](const Installation &programs) { return host->start(programs, blueprint, cancellation); })
        .map([&]() -> std::unique_ptr<Host> { return std::move(host); });
}

} // namespace migrascope::database::postgres
