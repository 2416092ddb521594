#include "tests/models/database/connection/tcp_servers.h"

#include "models/database/connection/connection.h"

#include <QDir>

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

#include <csignal>

namespace migrascope::testing {
namespace {

QString serverProgram(const QString &name)
{
    QStringList folders{"/usr/sbin"};
    for (const QFileInfo &version : QDir("/usr/lib/postgresql").entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot))
        folders.prepend(version.filePath() + "/bin");
    return orFatal(database::findProgram({name}, folders, name));
}

} // namespace

HeldPort::HeldPort() : m_socket(::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0))
{
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    socklen_t size = sizeof address;
    auto *generic = reinterpret_cast<sockaddr *>(&address);
    if (::bind(m_socket, generic, size) != 0 || ::getsockname(m_socket, generic, &size) != 0)
        qFatal("No free port");
    m_number = ntohs(address.sin_port);
}

HeldPort::~HeldPort()
{
    ::close(m_socket);
}

void HeldPort::listen() const
{
    ::listen(m_socket, SOMAXCONN);
}

TcpServer::TcpServer(Dialect dialect) : m_dialect(dialect)
{
    makeCertificates();
    if (dialect == Dialect::Postgres) {
        writeOrFatal(file("password"), ownerPassword);
        writeOrFatal(file("hba.conf"), "hostssl all certified 127.0.0.1/32 cert\n"
                                       "host all owner 127.0.0.1/32 scram-sha-256\n");
        run("initdb", {"-D", file("data"), "-U", "owner", "--pwfile", file("password"), "-A", "scram-sha-256", "-E",
                       "UTF8", "--no-locale", "--no-sync"});
    } else {
        run("mariadb-install-db", mariaDbArguments() << "--skip-test-db");
        writeOrFatal(file("accounts.sql"), QString("GRANT ALL ON *.* TO owner@'127.0.0.1' IDENTIFIED BY '%1';\n"
                                                   "GRANT ALL ON *.* TO certified@'127.0.0.1' IDENTIFIED BY '%1' "
                                                   "REQUIRE X509;\nCREATE DATABASE IF NOT EXISTS shop;\n")
                                               .arg(ownerPassword)
                                               .toUtf8());
    }
    restart(true);
    if (dialect == Dialect::Postgres) {
        const auto owner =
            orFatal(database::Connection::open(address(), database::Connection::Access::ReadWrite, never));
        if (!owner->execute("CREATE ROLE certified LOGIN"))
            qFatal("No role for the certificate");
    }
}

void TcpServer::run(const QString &program, const QStringList &arguments)
{
    orFatal(database::runPipeline({{serverProgram(program), arguments, {{"PATH", "/usr/bin:/bin"}}, true}}, *folder,
                                  never));
}

void TcpServer::makeCertificates()
{
    const auto make = [this](const QString &name, const QString &subject, const QStringList &more) {
        run("openssl", QString("req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -days 2").split(' ')
                           << "-subj" << "/CN=" + subject << "-out" << file(name + ".pem") << "-keyout"
                           << file(name + ".key") << more);
    };
    const QStringList signedByCa{"-CA",          file("ca.pem"), "-CAkey",
                                 file("ca.key"), "-addext",      "basicConstraints=CA:FALSE"};
    make("ca", "Test CA", {});
    make("stranger", "Another CA", {});
    make("server", "127.0.0.1", signedByCa + QStringList{"-addext", "subjectAltName=IP:127.0.0.1"});
    make("certified", "certified", signedByCa);
}

QStringList TcpServer::mariaDbArguments() const
{
    return {"--no-defaults",
            "--datadir=" + file("data"),
            "--tmpdir=" + folder->path(),
            "--innodb-log-file-size=8M",
            "--innodb-flush-method=nosync",
            "--debug-no-sync",
            "--skip-name-resolve"};
}

void TcpServer::restart(bool offersTls)
{
    process.reset();
    m_port = HeldPort().number();
    const QString port = "--port=" + QString::number(m_port);
    database::Launch launch{.isUnprivileged = true};
    if (m_dialect == Dialect::Postgres) {
        launch.program = serverProgram("postgres");
        launch.stopSignal = SIGQUIT;
        launch.arguments = QStringList{"-D",
                                       file("data"),
                                       "-k",
                                       folder->path(),
                                       "-h",
                                       "127.0.0.1",
                                       "-F",
                                       port,
                                       "--hba_file=" + file("hba.conf"),
                                       offersTls ? "--ssl=on" : "--ssl=off",
                                       "--ssl_cert_file=" + file("server.pem"),
                                       "--ssl_key_file=" + file("server.key"),
                                       "--ssl_ca_file=" + file("ca.pem")};
    } else {
        launch.program = serverProgram("mariadbd");
        launch.arguments = mariaDbArguments() << port << "--bind-address=127.0.0.1" << "--socket=" + file("socket")
                                              << "--init-file=" + file("accounts.sql");
        launch.arguments << (offersTls ? QStringList{"--ssl-cert=" + file("server.pem"),
                                                     "--ssl-key=" + file("server.key"), "--ssl-ca=" + file("ca.pem")}
                                       : QStringList{"--skip-ssl"});
    }
    const auto isReady = [this] {
        return database::Connection::open(address(), database::Connection::Access::ReadOnly, never).has_value();
    };
    process = orFatal(database::ServerProcess::start(launch, *folder, isReady, never));
}

database::Address TcpServer::address() const
{
    return {m_dialect, "127.0.0.1",   m_port,
            "owner",   ownerPassword, m_dialect == Dialect::Postgres ? "postgres" : "shop"};
}

} // namespace migrascope::testing
