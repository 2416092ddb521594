#include "tests/models/database/connection/connecting.h"
#include "tests/support/project.h"
#include "tests/support/targets/target.h"
#include "tests/support/test_registry.h"

#include <QSqlQuery>

using namespace migrascope;
using namespace migrascope::database;
using namespace migrascope::testing;

class ConnectionTest : public QObject {
    Q_OBJECT

    using Kind = Failure::Kind;
    static constexpr auto writing = Connection::Access::ReadWrite;

    static void allEngines() { addEngineRows(); }
    static void servers() { addEngineRows({Dialect::Postgres, Dialect::MySql}); }

    static std::unique_ptr<Target> shop(Dialect dialect)
    {
        auto target = Target::make(dialect);
        target->execute("CREATE TABLE users (id int PRIMARY KEY, mail varchar(20) NOT NULL, age int,"
                        " CONSTRAINT adult CHECK (age >= 18), CONSTRAINT one_mail UNIQUE (mail, age));"
                        "CREATE TABLE orders (buyer int, CONSTRAINT known FOREIGN KEY (buyer) REFERENCES users (id));"
                        "INSERT INTO users VALUES (1, 'é😀', 20), (2, '', NULL)");
        return target;
    }

    /// More rows than could be read in a lifetime.
    static QString endless(Dialect dialect)
    {
        return dialect == Dialect::Postgres ? "SELECT generate_series(1, 1e15::bigint) AS n"
               : dialect == Dialect::MySql
                   ? "SELECT seq AS n FROM seq_1_to_1000000000000000"
                   : "WITH RECURSIVE c (n) AS (VALUES (1) UNION ALL SELECT n + 1 FROM c) SELECT n FROM c";
    }

private slots:
    void readsRowsAndTheCatalog_data() { allEngines(); }
    void readsRowsAndTheCatalog()
    {
        QFETCH(Dialect, dialect);
        const auto target = shop(dialect);
        const Link link(target->readerAddress());
        QVERIFY(link->engine().contains(QRegularExpression(R"(^(PostgreSQL|MariaDB|SQLite) [1-9]\d*(\.\d+)+$)")));
        const ResultSet users = link->select("SELECT * FROM users ORDER BY id").value();
        QCOMPARE(users.columns, (QStringList{"id", "mail", "age"}));
        QCOMPARE(users.rows, (QList<QVariantList>{{1LL, "é😀", 20LL}, {2LL, "", QVariant()}}));
        QVERIFY(!users.rows[1][1].isNull());
        QCOMPARE(link->select(dialect == Dialect::Postgres ? R"(SELECT '\x00ff'::bytea)" : "SELECT x'00ff'")->rows,
                 QList<QVariantList>{{QByteArray::fromHex("00ff")}});
        QVERIFY(link->catalog().value().table({}, "orders"));
    }

    void theEngineRefusesWritesEvenOfTheOwner_data() { allEngines(); }
    void theEngineRefusesWritesEvenOfTheOwner()
    {
        QFETCH(Dialect, dialect);
        const auto target = shop(dialect);
        const QByteArray before = target->dump();
        const Link link(target->address());
        for (const char *sql : {"DELETE FROM users", "CREATE TABLE more (a int)", "DROP TABLE orders"}) {
            QVERIFY2(!link->execute(sql), sql);
            QVERIFY2(!link->select(sql), sql);
            QVERIFY2(!QSqlQuery(link->database()).exec(sql), sql);
        }
        QCOMPARE(link.value("SELECT count(*) FROM users"), "2");
        QCOMPARE(target->dump(), before);
    }

    void describesErrors_data() { allEngines(); }
    void describesErrors()
    {
        using Violation = EngineError::Violation;
        QFETCH(Dialect, dialect);
        const auto target = shop(dialect);
        Address address = target->address();
        if (dialect == Dialect::Sqlite)
            address.options.insert("_foreign_keys", "on");
        const Link link(address, writing);
        const auto errorOf = [&](const QString &sql) {
            const auto result = link->execute(sql);
            return result ? EngineError() : result.error();
        };
        const EngineError null = errorOf("SELECT 1; INSERT INTO users VALUES (3, NULL, 20); SELECT 2");
        QCOMPARE(null.violation, Violation::NotNull);
        QCOMPARE(null.columns, QStringList{"mail"});
        QCOMPARE(null.code, QStringList({"23502", "1048", "SQLITE_CONSTRAINT_NOTNULL"}).at(int(dialect)));
        const EngineError twice = errorOf("INSERT INTO users VALUES (3, 'é😀', 20)");
        QCOMPARE(twice.violation, Violation::Unique);
        QCOMPARE(twice.constraint, dialect == Dialect::Sqlite ? "" : "one_mail");
        QCOMPARE(twice.columns.join(' '), dialect == Dialect::MySql ? "" : "mail age");
        const EngineError young = errorOf("INSERT INTO users VALUES (3, 'a', 1)");
        QCOMPARE(young.violation, Violation::Check);
        QCOMPARE(young.constraint, "adult");
        const EngineError orphan = errorOf("INSERT INTO orders VALUES (9)");
        QCOMPARE(orphan.violation, Violation::ForeignKey);
        QCOMPARE(orphan.table + orphan.constraint + orphan.columns.join(' '),
                 dialect == Dialect::Sqlite ? "" : "ordersknownbuyer");
        const QByteArray broken = "SELECT 'é😀'\nFROM FROM users";
        QCOMPARE(errorOf(broken).position, broken.lastIndexOf("FROM"));
    }

    void streamsAndStopsEarly_data() { allEngines(); }
    void streamsAndStopsEarly()
    {
        QFETCH(Dialect, dialect);
        const auto target = Target::make(dialect);
        const Link link(target->address(), writing);
        QVERIFY(link->execute("CREATE TABLE kept (a int); BEGIN; INSERT INTO kept VALUES (7)"));
        int seen = 0;
        QVERIFY(
            link->forEachRow(endless(dialect), [&](const QStringList &, const QVariantList &) { return ++seen < 5; }));
        QCOMPARE(seen, 5);
        QVERIFY(!link->select("SELECT * FROM missing"));
        QCOMPARE(link.value("SELECT a FROM kept"), "7");
        QVERIFY(link->catalog());
        QVERIFY(link->execute("INSERT INTO kept VALUES (8); COMMIT"));
        QCOMPARE(target->value("SELECT count(*) FROM kept"), "2");
    }

    void cancelsARunningQuery_data() { allEngines(); }
    void cancelsARunningQuery()
    {
        QFETCH(Dialect, dialect);
        const auto target = Target::make(dialect);
        Link link(target->address());
        const LateCancel cancel(link.cancellation);
        const auto result = link->select("SELECT max(n % 7) FROM (" + endless(dialect) + ") counted");
        QVERIFY(!result);
        QCOMPARE(link->explain(result.error()).kind, Kind::Cancelled);
        if (dialect != Dialect::Sqlite) {
            QTRY_COMPARE(
                target->value(
                    dialect == Dialect::Postgres
                        ? "SELECT count(*) FROM pg_stat_activity WHERE state = 'active' AND query LIKE 'SELECT max%'"
                        : "SELECT count(*) FROM information_schema.processlist WHERE info LIKE 'SELECT max%'"),
                "0");
        }
    }

    void namesWhatIsWrong_data() { servers(); }
    void namesWhatIsWrong()
    {
        QFETCH(Dialect, dialect);
        const auto target = shop(dialect);
        const auto changed = [&](QString Address::*field, const QString &value) {
            Address address = target->address();
            address.*field = value;
            return address;
        };
        QVERIFY(Link(changed(&Address::password, "hunter2")).failsWith(Kind::Password, "refused the user name or"));
        QVERIFY(Link(changed(&Address::password, {})).failsWith(Kind::Password, "needs a valid password"));
        QVERIFY(Link(changed(&Address::database, "a' b")).failsWith(Kind::Other, "no database named “a' b”"));
        QVERIFY(Link(changed(&Address::host, target->address().host + "-not"))
                    .failsWith(Kind::Unreachable, "No server listens"));
        Address misspelt = target->address();
        misspelt.options.insert("serch_path", "a");
        QVERIFY(Link(misspelt).failsWith(Kind::Other, "serch_path"));

        const Link reader(target->readerAddress());
        const auto secret = reader->select(dialect == Dialect::Postgres ? "TABLE pg_authid" : "SELECT * FROM mysql.db");
        QCOMPARE(reader->explain(secret.error()).kind, Kind::MissingPrivilege);
        target->execute(dialect == Dialect::Postgres
                            ? "SELECT pg_terminate_backend(" + reader.value("SELECT pg_backend_pid()") + ')'
                            : "KILL " + reader.value("SELECT connection_id()"));
        QTRY_VERIFY(!reader->select("SELECT 1"));
        QCOMPARE(reader->explain(reader->select("SELECT 1").error()).kind, Kind::ConnectionLost);
        const Failure lost = reader->explain(reader->catalog().error());
        QVERIFY2(lost.kind == Kind::ConnectionLost, qPrintable(lost.text()));
    }

    void optionsTakeEffectAndStayText_data() { servers(); }
    void optionsTakeEffectAndStayText()
    {
        QFETCH(Dialect, dialect);
        const auto target = shop(dialect);
        Address address = target->address();
        address.options = {{"x-no-lock", "true"}};
        if (dialect == Dialect::Postgres) {
            const QString odd = R"(a' dbname='postgres \ -c role=none)";
            address.options.insert({{"search_path", "app, public"}, {"application_name", odd}, {"shop.note", odd}});
            const Link link(address);
            QCOMPARE(link.value("SHOW search_path"), "app, public");
            QCOMPARE(link.value("SHOW application_name"), odd);
            QCOMPARE(link.value("SHOW shop.note"), odd);
            QCOMPARE(link.value("SHOW bytea_output"), "hex");
            address.options.insert("application_name", "a;b");
            QVERIFY(Link(address).failsWith(Kind::Other, "semicolon"));
        } else {
            address.options.insert({{"parseTime", "true"}, {"time_zone", "'+02:00'"}, {"foreign_key_checks", "0"}});
            QCOMPARE(Link(address).value("SELECT @@time_zone"), "+02:00");
            QCOMPARE(Link(address).value("SELECT @@foreign_key_checks + 0"), "0");
            address.options.insert("time_zone", "'UTC'; DROP TABLE orders; SELECT ''");
            QVERIFY(Link(address, writing).failsWith(Kind::Other, "time zone"));
            QCOMPARE(target->value("SELECT count(*) FROM orders"), "0");
        }
    }

    void postgresFindsPasswordsAsLibpqDoes()
    {
        const auto target = Target::make(Dialect::Postgres);
        Address address = target->address();
        const QByteArray password = std::exchange(address.password, {}).toUtf8();
        qputenv("PGPASSWORD", password);
        QVERIFY(Link(address).opened);
        QCOMPARE(address.masked(password), "***");
        qunsetenv("PGPASSWORD");

        const Project home({{".pgpass", "*:*:*:owner:" + password + '\n'}});
        QVERIFY(QFile::setPermissions(home.path(".pgpass"), QFile::ReadOwner));
        qputenv("PGPASSFILE", QFile::encodeName(home.path(".pgpass")));
        QVERIFY(Link(address).opened);
        qunsetenv("PGPASSFILE");
    }

    void aPostgresReadMovesNoSequence()
    {
        const auto target = Target::make(Dialect::Postgres);
        const Link link(target->address(), writing);
        QVERIFY(link->execute("CREATE SEQUENCE s; COPY (SELECT 1) TO STDOUT"));
        QVERIFY(!link->select("SELECT nextval('s')"));
        QVERIFY(!link->select("COMMIT; SELECT nextval('s')"));
        QCOMPARE(target->value("SELECT nextval('s')"), "1");
    }

    void mySqlSendsNoLocalFile()
    {
        const auto target = Target::make(Dialect::MySql);
        const Project folder({{"private.txt", "line\n"}});
        QCOMPARE(target->execute("CREATE TABLE lines_read (line text)"), "");
        const Link link(target->address(), writing);
        QVERIFY(!link->execute("LOAD DATA LOCAL INFILE '" + folder.path("private.txt") + "' INTO TABLE lines_read"));
        QCOMPARE(link.value("SELECT count(*) FROM lines_read"), "0");
    }
};

MIGRASCOPE_TEST(ConnectionTest)
#include "connection_test.moc"
