#include "tests/models/database/connection/connecting.h"
#include "tests/models/database/connection/tcp_servers.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

#include <QSqlQuery>

#include <csignal>
#include <map>

using namespace migrascope;
using namespace migrascope::database;
using namespace migrascope::testing;

class NetworkTest : public QObject {
    Q_OBJECT

    using Kind = Failure::Kind;
    using Tls = Address::Tls;

    std::map<Dialect, std::unique_ptr<TcpServer>> m_servers;

    static void servers() { addEngineRows({Dialect::Postgres, Dialect::MySql}); }

    TcpServer &serverOf(Dialect dialect)
    {
        if (!m_servers[dialect])
            m_servers[dialect] = std::make_unique<TcpServer>(dialect);
        return *m_servers[dialect];
    }

    Address withTls(Dialect dialect, Tls mode, const QString &ca = {})
    {
        Address address = serverOf(dialect).address();
        address.tls = mode;
        address.caFile = ca.isEmpty() ? ca : serverOf(dialect).file(ca);
        return address;
    }

private slots:
    void cleanupTestCase() { m_servers.clear(); }

    void aClosedOrSilentPort_data() { servers(); }
    void aClosedOrSilentPort()
    {
        QFETCH(Dialect, dialect);
        const HeldPort port;
        Address address{dialect, "127.0.0.1", port.number(), "u", "p", "d"};
        QVERIFY(Link(address).failsWith(Kind::Unreachable, "No server listens at 127.0.0.1:"));
        port.listen();
        address.options.insert("connect_timeout", "1");
        QVERIFY(Link(address).failsWith(Kind::Unreachable, "did not answer within 1 second"));

        address.options.insert("connect_timeout", "600");
        Cancellation cancellation;
        const LateCancel cancel(cancellation);
        QCOMPARE(Connection::open(address, Connection::Access::ReadOnly, cancellation).error().kind, Kind::Cancelled);
    }

    void encryptsAndVerifiesAsAsked_data() { servers(); }
    void encryptsAndVerifiesAsAsked()
    {
        QFETCH(Dialect, dialect);
        QVERIFY(!Link(withTls(dialect, Tls::Disable))->usesTls());
        for (const Tls mode : {Tls::Default, Tls::Prefer, Tls::Require})
            QVERIFY(Link(withTls(dialect, mode))->usesTls());
        for (const Tls mode : {Tls::VerifyCa, Tls::VerifyFull}) {
            QVERIFY(Link(withTls(dialect, mode, "ca.pem"))->usesTls());
            QVERIFY(Link(withTls(dialect, mode, "stranger.pem")).failsWith(Kind::Tls, "is not trusted"));
            QVERIFY(Link(withTls(dialect, mode)).failsWith(Kind::Tls, "is not trusted"));
        }
        QVERIFY(Link(withTls(dialect, Tls::Require, "absent.pem")).failsWith(Kind::Tls, "absent.pem cannot be read"));

        // The same address, by a name that the certificate does not have.
        Address renamed = withTls(dialect, Tls::VerifyFull, "ca.pem");
        renamed.host = dialect == Dialect::Postgres ? "other.invalid" : "127.1";
        if (dialect == Dialect::Postgres)
            renamed.options.insert("hostaddr", "127.0.0.1");
        QVERIFY(Link(renamed).failsWith(Kind::Tls, "is not trusted"));
        renamed.tls = Tls::VerifyCa;
        QCOMPARE(Link(renamed).opened.has_value(), dialect == Dialect::Postgres);
    }

    void showsAClientCertificate_data() { servers(); }
    void showsAClientCertificate()
    {
        QFETCH(Dialect, dialect);
        Address address = withTls(dialect, Tls::Disable);
        address.user = "certified";
        QVERIFY(Link(address).failsWith(dialect == Dialect::Postgres ? Kind::Tls : Kind::Password, "TLS"));
        address.tls = Tls::Require;
        QVERIFY(!Link(address).opened);
        address.certificateFile = serverOf(dialect).file("certified.pem");
        address.keyFile = serverOf(dialect).file("certified.key");
        QVERIFY(Link(address).value("SELECT current_user").startsWith("certified"));
        address.keyFile = serverOf(dialect).file("stranger.key");
        QVERIFY(Link(address).failsWith(Kind::Tls, "key"));
    }

    void theEnvironmentDoesNotRedirectANamedServer()
    {
        Address address = serverOf(Dialect::Postgres).address();
        const auto restore = qScopeGuard([] { qunsetenv("PGHOSTADDR"); });
        qputenv("PGHOSTADDR", "not an address");
        QVERIFY(Link(address).opened);

        qputenv("PGHOSTADDR", address.host.toUtf8());
        address.host = serverOf(Dialect::Postgres).file("no-socket-here");
        QVERIFY(Link(address).failsWith(Kind::Unreachable, "No server listens"));
        address.host.clear();
        QCOMPARE(Link(address).value("SELECT host(inet_server_addr()) || ':' || inet_server_port()"), address.server());
    }

    void aPortOfTheOtherEngine()
    {
        Address address = serverOf(Dialect::MySql).address();
        address.dialect = Dialect::Postgres;
        QVERIFY(Link(address).failsWith(Kind::Unreachable, "Check the engine"));
    }

    void mySqlWorksOverTcpAsOverASocket()
    {
        Link link(serverOf(Dialect::MySql).address(), Connection::Access::ReadWrite);
        QVERIFY(link->execute("CREATE TABLE t (a int NOT NULL, b text, UNIQUE KEY once (a), KEY many (a, b(3)))"));
        const Schema catalog = link->catalog().value();
        const auto table = catalog.table({}, "t");
        QVERIFY(table);
        QCOMPARE(table->columns.size(), 2);
        QVERIFY(!table->columns.at(0).nullable && table->columns.at(1).nullable);
        QSqlQuery query(link->database());
        QVERIFY(!query.exec("SELECT 1; SELECT broken"));
        QVERIFY(query.exec("SELECT 'é😀' AS word, NULL") && query.next());
        QCOMPARE(query.value("word").toString(), "é😀");
        QVERIFY(query.isNull(1) && !query.next());

        const Project folder({{"private.txt", "1\n"}});
        QVERIFY(!link->execute("LOAD DATA LOCAL INFILE '" + folder.path("private.txt") + "' INTO TABLE t (a)"));
        const LateCancel cancel(link.cancellation);
        QCOMPARE(link->explain(link->select("SELECT sleep(600)").error()).kind, Kind::Cancelled);
    }

    void cancelsThoughTheServerHasFrozen()
    {
        Link link(serverOf(Dialect::Postgres).address());
        const int backend = link.value("SELECT pg_backend_pid()").toInt();
        QVERIFY(backend > 1 && ::kill(backend, SIGSTOP) == 0);
        const auto thaw = qScopeGuard([backend] { ::kill(backend, SIGCONT); });
        const LateCancel cancel(link.cancellation);
        QCOMPARE(link->explain(link->select("SELECT 1").error()).kind, Kind::Cancelled);
    }

    void neverFallsBackFromRequiredTls_data() { servers(); }
    void neverFallsBackFromRequiredTls()
    {
        QFETCH(Dialect, dialect);
        serverOf(dialect).restart(false);
        QVERIFY(!Link(withTls(dialect, Tls::Prefer))->usesTls());
        for (const Tls mode : {Tls::Require, Tls::VerifyCa, Tls::VerifyFull}) {
            // Had it tried to log in, it would be told of the password.
            Address address = withTls(dialect, mode, mode == Tls::Require ? "" : "ca.pem");
            address.password = "hunter2";
            QVERIFY(Link(address).failsWith(Kind::Tls, "does not offer TLS"));
        }
    }
};

MIGRASCOPE_TEST(NetworkTest)
#include "network_test.moc"
