#include "models/database/mysql/stage/host.h"
#include "models/source/tr.h"

#include <QRegularExpression>

#include <array>

namespace migrascope::database::mysql {
namespace {

/// The name of a temporary database, of its user, and of the lock that says that both are in use.
constexpr auto temporaryNames = "'^migrascope[0-9a-f]{16}$'";
constexpr int nameBytes = 8;

void dropTemporary(Connection &owner, const QString &name)
{
    const QString text = quotedText(name);
    for (const QString &host : columnOf(owner, "SELECT host FROM mysql.user WHERE user = " + text))
        std::ignore = owner.execute("DROP USER " + text + '@' + quotedText(host));
    for (const QString &id : columnOf(owner, "SELECT id FROM information_schema.processlist WHERE user = " + text))
        std::ignore = owner.execute("KILL " + id);
    std::ignore = owner.execute("SET SESSION lock_wait_timeout = 30; DROP DATABASE IF EXISTS " + quotedName(name));
}

bool claim(Connection &owner, const QString &name)
{
    return columnOf(owner, "SELECT GET_LOCK(" + quotedText(name) + ", 0)").value(0) == u"1";
}

/// The server frees a lock when its connection ends, so a free one marks what a killed run left.
void sweepTemporaries(Connection &owner)
{
    QStringList names =
        columnOf(owner, QString("SELECT schema_name FROM information_schema.schemata WHERE schema_name REGEXP %1")
                            .arg(temporaryNames)) +
        columnOf(owner, QString("SELECT user FROM mysql.user WHERE user REGEXP %1").arg(temporaryNames));
    names.removeDuplicates();
    for (const QString &name : std::as_const(names)) {
        if (claim(owner, name))
            dropTemporary(owner, name);
    }
}

tl::unexpected<Failure> unsafeServer(const QString &cause, const QString &remedy)
{
    return fail(Failure::Kind::Other,
                Tr::tr("The scratch server cannot keep a migration inside a temporary database.") + ' ' + cause,
                remedy);
}

/// What the server lets every user do.
Result<> checkServer(Connection &owner)
{
    const std::array<std::array<QString, 3>, 3> checks{{
        {"SELECT db FROM mysql.db WHERE user IN ('', 'PUBLIC')", Tr::tr("Every user has rights on %1."),
         Tr::tr("Revoke those rights, as mariadb-secure-installation does.")},
        {"SELECT engine FROM information_schema.engines WHERE support IN ('YES', 'DEFAULT') AND lower(engine) NOT IN "
         "('innodb', 'myisam', 'aria', 'memory', 'csv', 'mrg_myisam', 'sequence', 'performance_schema', 'archive', "
         "'blackhole', 'rocksdb')",
         Tr::tr("It has storage engines that may reach outside: %1."), Tr::tr("Use a server without them.")},
        {"SELECT name FROM mysql.func", Tr::tr("It has functions from shared libraries, which any user may call: %1."),
         Tr::tr("Use a server without them.")},
    }};
    for (const auto &[sql, cause, remedy] : checks) {
        if (const auto readable = owner.select(sql); !readable)
            return tl::make_unexpected(owner.explain(readable.error()));
        if (const QStringList found = columnOf(owner, sql); !found.isEmpty())
            return unsafeServer(cause.arg(found.join(", ")), remedy);
    }
    return {};
}

/// Asks as the user itself, since roles that all users get show only there.
Result<> checkRights(const Address &address, Cancellation &cancellation)
{
    const auto user = Connection::open(address, Connection::Access::ReadOnly, cancellation);
    if (!user)
        return tl::make_unexpected(user.error());
    const QRegularExpression harmless(
        QString(R"(^GRANT (USAGE ON \*|[A-Z, ]+ ON .%1.)\.\* TO .%1.@)").arg(address.user));
    QStringList grants = columnOf(**user, "SHOW GRANTS");
    const bool hasAnswered = !grants.isEmpty();
    grants.removeIf([&](const QString &grant) { return grant.contains(harmless); });
    if (hasAnswered && grants.isEmpty())
        return {};
    return unsafeServer(
        Tr::tr("A new user has more rights than it is given: %1.").arg(grants.value(0).section(" IDENTIFIED ", 0, 0)),
        Tr::tr("Revoke those rights, or use another server."));
}

class BorrowedHost : public Host {
public:
    explicit BorrowedHost(Address server) : m_server(std::move(server)) {}
    Q_DISABLE_COPY_MOVE(BorrowedHost)

    /// The run's own connections are of no use after a cancel, and the lock's may have been lost.
    ~BorrowedHost() override
    {
        Cancellation never;
        if (!m_isClaimed)
            return;
        if (const auto owner = Connection::open(m_server, Connection::Access::ReadWrite, never))
            dropTemporary(**owner, address.database);
    }

    Result<> open(const Settings &settings, Cancellation &cancellation)
    {
        auto opened = Connection::open(m_server, Connection::Access::ReadWrite, cancellation);
        if (!opened)
            return tl::make_unexpected(opened.error());
        m_owner = std::move(*opened);
        sweepTemporaries(*m_owner);

        address = m_server;
        address.user = address.database = "migrascope" + randomHex(nameBytes);
        // It has the mix of characters that a password policy asks for.
        address.password = "Aa1-" + randomHex(2 * nameBytes);
        obeysFolderClauses = m_owner->engine().startsWith("MariaDB") &&
                             columnOf(*m_owner, "SELECT @@have_symlink").value(0, "YES") == u"YES";
        const QString account = quotedText(address.user) + '@' +
                                quotedText(columnOf(*m_owner, "SELECT SUBSTRING_INDEX(USER(), '@', -1)").value(0));
        return checkServer(*m_owner)
            .and_then([&] { return sendOwn(*m_owner, "SET SESSION wait_timeout = 604800"); })
            .and_then([&]() -> Result<> {
                m_isClaimed = claim(*m_owner, address.database);
                if (!m_isClaimed)
                    return fail(Failure::Kind::Other, Tr::tr("The scratch server grants no named locks."));
                return settings.createDatabase(*m_owner, address.database);
            })
            .and_then([&] {
                return sendOwn(*m_owner, QString("CREATE USER %1 IDENTIFIED BY %2; GRANT ALL ON %3.* TO %1")
                                             .arg(account, quotedText(address.password), address.database));
            })
            .and_then([&] { return checkRights(address, cancellation); });
    }

private:
    Address m_server;
    std::unique_ptr<Connection> m_owner;
    bool m_isClaimed = false;
};

} // namespace

HostResult borrowScratchServer(const Address &server, const Settings &settings, Cancellation &cancellation)
{
    auto host = std::make_unique<BorrowedHost>(server);
    if (Result<> opened = host->open(settings, cancellation); !opened) {
        if (opened.error().kind == Failure::Kind::MissingPrivilege)
            opened.error().remedy = Tr::tr("On a scratch server, the user must be able to make databases and users, to "
                                           "grant rights, and to read the database mysql.");
        return tl::make_unexpected(opened.error());
    }
    if (!settings.engine.isEmpty())
        host->notes << Tr::tr("On the scratch server the copy has another name, so a statement that names the database "
                              "%1 cannot be rehearsed.")
                           .arg(settings.database);
    return host;
}

bool couldNameFolder(const QByteArray &sql)
{
    // The clause itself, or a statement that runs a text which is put together on the server.
    static const QRegularExpression clause(
        R"(directory\s*(=\s*)?(['\x22#]|/\*|\*/|--)|(?<![a-z_])(prepare|immediate)(?![a-z0-9_]))",
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression definition("create|alter|prepare|execute",
                                               QRegularExpression::CaseInsensitiveOption);
    // In some character sets, these bytes are white space.
    const QString text = QString::fromLatin1(sql).replace(QRegularExpression(R"([\x{80}-\x{ff}])"), " ");
    return text.contains(clause) && text.contains(definition);
}

} // namespace migrascope::database::mysql
