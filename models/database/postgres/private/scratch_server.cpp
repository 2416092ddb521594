#include "models/database/postgres/private/host.h"
#include "models/database/postgres/private/own_sql.h"
#include "models/database/postgres/private/programs.h"
#include "models/source/tr.h"

namespace migrascope::database::postgres {
namespace {

/// A run's role has such a name and this comment, and its databases' names begin with the role's. While the run lives,
/// its administrator's connection has the role's name as its application_name, which every user can see.
constexpr auto roleMark = "A temporary role of Migrascope";
constexpr auto abandonedRolesSql = R"(
SELECT rolname FROM pg_roles
WHERE rolname ~ '^migrascope_[0-9a-f]{16}$' AND shobj_description(oid, 'pg_authid') = %1 AND pg_has_role(oid, 'member')
  AND NOT EXISTS (SELECT FROM pg_stat_activity WHERE application_name = rolname AND usename <> rolname))";

/// What a server may have granted to every role.
constexpr auto openFunctionsSql = R"(
SELECT DISTINCT proname FROM pg_proc
WHERE has_function_privilege(oid, 'EXECUTE')
  AND (proname IN ('lo_export', 'lo_import', 'pg_read_file', 'pg_read_binary_file', 'pg_ls_dir', 'pg_file_write',
                   'pg_reload_conf', 'pg_promote') AND prolang <> (SELECT oid FROM pg_language WHERE lanname = 'sql')
       OR proname ~ '^dblink'))";
constexpr auto openParametersSql = R"(
SELECT 'ALTER SYSTEM SET ' || parname FROM pg_parameter_acl WHERE has_parameter_privilege(parname, 'ALTER SYSTEM'))";

Result<> dropRun(Connection &admin, const QString &role)
{
    const QString name = own::text(role);
    const QString disconnection = "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = " + name;
    return own::perform(admin, disconnection)
        .and_then([&] { return own::column(admin, "SELECT datname FROM pg_database WHERE datname ^@ " + name); })
        .and_then([&](const QStringList &databases) {
            QStringList steps;
            for (const QString &database : databases) {
                steps << QString("ALTER DATABASE %1 IS_TEMPLATE false").arg(own::name(database))
                      << QString("DROP DATABASE %1 WITH (FORCE)").arg(own::name(database));
            }
            return own::performEach(admin, steps << "DROP ROLE IF EXISTS " + own::name(role));
        });
}

class BorrowedHost : public Host {
public:
    explicit BorrowedHost(Address server) : m_server(std::move(server))
    {
        m_runner = m_server;
        m_runner.user = m_runner.database = "migrascope_" + own::randomHex(16);
        for (const char *option : {"role", "search_path"})
            m_runner.options.remove(option);
        m_runner.options.insert("options", "-c application_name=migrascope");
    }
    Q_DISABLE_COPY_MOVE(BorrowedHost)

    /// On a new connection, since ours may have been cancelled or lost. What stays is swept by the next run.
    ~BorrowedHost() override
    {
        if (!m_hasMadeRole)
            return;
        m_admin.reset();
        Cancellation never;
        const auto dropped = connect(never).and_then(
            [&](const std::unique_ptr<Connection> &connection) { return dropRun(*connection, m_runner.user); });
        if (!dropped)
            qWarning("%s: %s", qPrintable(m_runner.database), qPrintable(dropped.error().text()));
    }

    Result<> start(const Blueprint &blueprint, Cancellation &cancellation)
    {
        return connect(cancellation)
            .and_then([&](std::unique_ptr<Connection> connection) {
                m_admin = std::move(connection);
                return checkServer(blueprint);
            })
            .and_then([&] { return sweep(); })
            .and_then([&] {
                const QString role = own::name(m_runner.user);
                m_hasMadeRole = true;
                return own::perform(admin(), QString("%1; COMMENT ON ROLE %2 IS %3; GRANT %2 TO CURRENT_USER")
                                                 .arg(creationOfRunner({}), role, own::text(roleMark)));
            })
            .and_then([&] { return createDatabase(blueprint, cancellation).map_error(aboutTemporaryRole); })
            .and_then([&] { return closeToOthers(m_runner.database); })
            .and_then([&] { return checkRunner(cancellation); })
            .map([&] {
                m_notes << Tr::tr("This ran in a temporary database on %1, under a temporary role. Statements that "
                                  "need other roles, or the database's real name, cannot be rehearsed there.")
                               .arg(m_server.host);
            });
    }

    bool isPrivate() const override { return false; }

    Result<QString> substitute(const QString &clone, const QString &) override
    {
        return closeToOthers(clone).map([&] { return clone; });
    }

    Result<> reinstate() override { return {}; }

private:
    static Failure aboutTemporaryRole(Failure failure)
    {
        if (failure.kind == Failure::Kind::Password)
            failure.remedy = Tr::tr("The scratch server must let a new role log in to a new database with a password.");
        return failure;
    }

    Result<std::unique_ptr<Connection>> connect(Cancellation &cancellation) const
    {
        auto connection = Connection::open(m_server, Connection::Access::ReadWrite, cancellation);
        if (!connection)
            return connection;
        QString sql = "SET search_path = pg_catalog; SET statement_timeout = 0; SET application_name = " +
                      own::text(m_runner.user);
        if (own::majorVersion(**connection) >= 14)
            sql += "; SET idle_session_timeout = 0";
        return own::perform(**connection, sql).map([&] { return std::move(*connection); });
    }

    Result<> closeToOthers(const QString &database) const
    {
        return own::perform(admin(), QString("REVOKE ALL ON DATABASE %1 FROM PUBLIC").arg(own::name(database)));
    }

    Result<> checkServer(const Blueprint &blueprint) const
    {
        if (const int least = std::max(blueprint.version, oldestRehearsingVersion);
            own::majorVersion(admin()) < least) {
            return fail(Failure::Kind::Other, Tr::tr("The scratch server runs %1.").arg(admin().engine()),
                        Tr::tr("Name one with version %1 or later.").arg(least));
        }
        const auto able = own::column(admin(), "SELECT rolname FROM pg_roles WHERE rolname = current_user "
                                               "AND (rolsuper OR (rolcreatedb AND rolcreaterole))");
        if (!able)
            return tl::make_unexpected(able.error());
        if (!able->isEmpty())
            return {};
        return fail(Failure::Kind::MissingPrivilege,
                    Tr::tr("On the scratch server, migrations must run in a database and under a role of their own, "
                           "and this user may not create both."),
                    Tr::tr("Connect as a user with CREATEDB and CREATEROLE."));
    }

    Result<> sweep()
    {
        return own::column(admin(), QString(abandonedRolesSql).arg(own::text(roleMark)))
            .map([&](const QStringList &roles) {
                for (const QString &role : roles) {
                    if (const Result<> dropped = dropRun(admin(), role); !dropped) {
                        m_notes << Tr::tr(
                                       "An earlier run left %1 on the scratch server, and it could not be dropped: %2")
                                       .arg(role, dropped.error().cause);
                    }
                }
            });
    }

    Result<> checkRunner(Cancellation &cancellation) const
    {
        // A pooler may log every client in as one user.
        QString sql = QString(openFunctionsSql) +
                      " UNION ALL SELECT 'the role ' || session_user WHERE session_user <> " + own::text(m_runner.user);
        if (own::majorVersion(admin()) >= 15)
            sql += " UNION ALL " + QString(openParametersSql);
        return Connection::open(m_runner, Connection::Access::ReadWrite, cancellation)
            .and_then([&](const std::unique_ptr<Connection> &runner) { return own::column(*runner, sql); })
            .and_then([](const QStringList &open) -> Result<> {
                if (open.isEmpty())
                    return {};
                return fail(Failure::Kind::Other,
                            Tr::tr("The scratch server lets every role use %1, so a migration could reach beyond its "
                                   "temporary database.")
                                .arg(own::someOf(open)),
                            Tr::tr("Revoke that from PUBLIC, or use a private engine."));
            });
    }

    Address m_server;
    bool m_hasMadeRole = false;
};

} // namespace

Result<std::unique_ptr<Host>> Host::borrow(const Address &server, const Blueprint &blueprint,
                                           Cancellation &cancellation)
{
    if (server.dialect != Dialect::Postgres)
        return fail(Failure::Kind::Other, Tr::tr("These migrations need a scratch server that runs PostgreSQL."));
    auto host = std::make_unique<BorrowedHost>(server);
    return host->start(blueprint, cancellation).map([&]() -> std::unique_ptr<Host> { return std::move(host); });
}

} // namespace migrascope::database::postgres
