#include "models/database/isolation/child_process.h"
#include "models/database/mysql/stage/host.h"
#include "models/source/tr.h"

#include <QFile>
#include <QFileInfo>

namespace migrascope::database::mysql {
namespace {

struct PrivateHost : Host {
    std::unique_ptr<ServerProcess> process;
};

struct ServerPrograms {
    Launch installer{};
    Launch server{};
    bool isMariaDb = true;
};

Result<QString> findServerProgram(const QString &name)
{
    return findProgram({name}, {"/usr/sbin", "/usr/libexec", "/usr/local/mysql/bin"}, "mariadb-server");
}

/// Nothing here need survive a crash, so nothing waits for the disk.
Result<ServerPrograms> serverPrograms(const Settings &settings, const QString &folder)
{
    QStringList common{"--no-defaults",
                       "--datadir=" + folder + "/data",
                       "--tmpdir=" + folder,
                       "--innodb-flush-method=nosync",
                       "--innodb-doublewrite=0",
                       "--innodb-flush-log-at-trx-commit=0",
                       QString("--lower-case-table-names=%1").arg(settings.foldsTableNames ? 1 : 0)};
    const QStringList serving{"--skip-networking",
                              "--socket=" + folder + "/socket",
                              "--pid-file=" + folder + "/pid",
                              "--init-file=" + folder + "/first.sql",
                              "--local-infile=0",
                              "--event-scheduler=OFF",
                              "--performance-schema=OFF",
                              "--character-set-server=utf8mb4",
                              "--max-allowed-packet=1G"};
    const auto launch = [](const QString &program, const QStringList &arguments) {
        return Launch{.program = program, .arguments = arguments, .isUnprivileged = true};
    };

    const Result<QString> mariaDb = findServerProgram("mariadbd");
    const Result<QString> mySql = findServerProgram("mysqld");
    const bool hasMySql = mySql && QFileInfo(QFileInfo(*mySql).canonicalFilePath()).fileName() != u"mariadbd";
    if (hasMySql && (settings.isMySql() || !mariaDb)) {
        common << "--skip-log-bin";
        return ServerPrograms{
            launch(*mySql, common + QStringList{"--initialize-insecure"}),
            launch(*mySql, common + serving + QStringList{"--secure-file-priv=NULL", "--loose-mysqlx=OFF"}), false};
    }
    if (!mariaDb) {
        Failure failure = mariaDb.error();
        failure.remedy += ' ' + Tr::tr("Or name a scratch server, on which a temporary database may be made.");
        return tl::make_unexpected(failure);
    }
    common << QStringList{"--innodb-log-file-size=32M", "--debug-no-sync", "--skip-name-resolve"};
    // MariaDB asks for no right to use DATA DIRECTORY; without symbolic links it ignores the clause.
    const QStringList guards{"--skip-symbolic-links", "--secure-file-priv=/dev/null", "--plugin-dir=/dev/null",
                             "--loose-skip-ssl"};
    return findServerProgram("mariadb-install-db").map([&](const QString &installer) {
        return ServerPrograms{
            launch(installer, common + QStringList{"--skip-test-db", "--auth-root-authentication-method=normal"}),
            launch(*mariaDb, common + serving + guards)};
    });
}

Result<> writeFirstStatements(const QString &path, const QString &password)
{
    // The server's user must read it, and nobody else can enter the folder.
    QFile file(path);
    if (!file.open(QIODevice::WriteOnly) ||
        file.write("ALTER USER root@localhost IDENTIFIED BY '" + password.toLatin1() + "';\n") < 0 || !file.flush() ||
        !file.setPermissions(QFile::ReadOwner | QFile::WriteOwner | QFile::ReadOther))
        return fail(Failure::Kind::Other, Tr::tr("%1 could not be written: %2.").arg(path, file.errorString()));
    return {};
}

Result<> makeRunner(Connection &root, const Host &host)
{
    const QString account = host.address.user + "@localhost";
    QStringList statements{"CREATE USER " + account + " IDENTIFIED BY " + quotedText(host.address.password),
                           "GRANT ALL ON " + quotedName(host.address.database) + ".* TO " + account +
                               " WITH GRANT OPTION"};
    if (host.managesAccounts) {
        // Whoever can make accounts can take over any other, so those with more rights must go.
        const QStringList mighty = columnOf(
            root, "SELECT CONCAT(QUOTE(User), '@', QUOTE(Host)) FROM mysql.global_priv WHERE User <> 'mariadb.sys'");
        statements << "GRANT CREATE USER ON *.* TO " + account << "GRANT SELECT ON mysql.* TO " + account
                   << "DROP USER " + mighty.join(", ");
    }
    return sendOwn(root, statements.join(';'));
}

} // namespace

HostResult startPrivateServer(const Settings &settings, const PrivateFolder &folder, Cancellation &cancellation)
{
    for (const char *own : {"mysql", "sys", "information_schema", "performance_schema"}) {
        if (fitsGrant(settings.database.toLower(), own))
            return fail(Failure::Kind::Other,
                        Tr::tr("Rights on a database named %1 would be rights on the server's own tables.")
                            .arg(settings.database),
                        Tr::tr("Connect to the application's database."));
    }
    const Result<ServerPrograms> programs = serverPrograms(settings, folder.path());
    if (!programs)
        return tl::make_unexpected(programs.error());

    constexpr int passwordBytes = 16;
    const Address rootAddress{Dialect::MySql, folder.path() + "/socket", 0, "root", randomHex(passwordBytes)};
    auto host = std::make_unique<PrivateHost>();
    host->address = {Dialect::MySql, rootAddress.host, 0, "migrascope", randomHex(passwordBytes), settings.database};
    host->managesAccounts = programs->isMariaDb;
    std::unique_ptr<Connection> root;
    const auto isReady = [&] {
        if (QFileInfo::exists(rootAddress.host))
            root = Connection::open(rootAddress, Connection::Access::ReadWrite, cancellation).value_or(nullptr);
        return root != nullptr;
    };
    const Result<> ready =
        runPipeline({programs->installer}, folder, cancellation)
            .and_then([&] { return writeFirstStatements(folder.path() + "/first.sql", rootAddress.password); })
            .and_then([&] { return ServerProcess::start(programs->server, folder, isReady, cancellation); })
            .and_then([&](std::unique_ptr<ServerProcess> process) {
                host->process = std::move(process);
                return settings.createDatabase(*root, settings.database);
            })
            .and_then([&] { return makeRunner(*root, *host); });
    if (!ready)
        return tl::make_unexpected(ready.error());
    return host;
}

} // namespace migrascope::database::mysql
