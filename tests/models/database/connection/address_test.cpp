#include "models/database/connection/address.h"
#include "models/database/connection/mysql/mysql_native.h"
#include "models/database/connection/postgres/postgres_native.h"
#include "models/database/connection/sqlite/sqlite_native.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::database;
using namespace migrascope::testing;

class AddressTest : public QObject {
    Q_OBJECT

    using Options = QMap<QString, QString>;

private slots:
    void readsEachForm_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("url");
        QTest::addColumn<QString>("password");
        const auto row = [](const char *text, const QString &url, const char *password = "") {
            QTest::newRow(text) << QString(text) << url << QString(password);
        };
        for (const char *text :
             {"postgres://u:p@h:1/d", "postgresql://u:p@h:1/d", "pgx://u:p@h:1/d", "pgx5://u:p@h:1/d",
              " POSTGRES://u:p@h:1/d\n", "host=h port=1 user=u password=p dbname=d",
              "jdbc:postgresql://h:1/d?user=u&password=p"})
            row(text, "postgres://u@h:1/d", "p");
        row("postgres://a%40b:p%40%2F%3F%25+%C3%A9@h/my%20shop", "postgres://a%40b@h/my%20shop", "p@/?%+é");
        row("postgres://u:a@b:c#d@h/d", "postgres://u@h/d", "a@b:c#d");
        row("postgres://[::1]:5433/d", "postgres://[::1]:5433/d");
        row("postgres://a:1,b:1/d", "postgres://a,b:1/d");
        row("postgres://%2Frun%2Fpg:5433/d", "postgres:///d?host=/run/pg&port=5433");
        row("postgres://u:p@/d?host=/run/pg", "postgres://u@/d?host=/run/pg", "p");
        row("postgres://h/d?x-migrations-table=%22a%22.%22b%22&sslmode=verify-full&sslrootcert=/ca.pem",
            "postgres://h/d?sslmode=verify-full&sslrootcert=/ca.pem&x-migrations-table=%22a%22.%22b%22");
        row("mysql://u:p@tcp(h:1)/d?multiStatements=true", "mysql://u@h:1/d?multiStatements=true", "p");
        row("mysql://u:a/b?c@d@tcp([::1]:1)/d", "mysql://u@[::1]:1/d", "a/b?c@d");
        row("u:p%21@tcp(h)/d", "mysql://u@h/d", "p!");
        row("mysql://u@unix(/run/my.sock)/d", "mysql://u@/d?socket=/run/my.sock");
        row("mariadb://u:p@h/d?ssl-mode=VERIFY_IDENTITY", "mysql://u@h/d?sslmode=verify-full", "p");
        row("mysql://tcp(h)/d?tls=true", "mysql://h/d?sslmode=verify-full");
        row("mysql://tcp(h)/d?tls=skip-verify", "mysql://h/d?sslmode=require");
        row("mysql://tcp(h)/d?tls=own&x-tls-ca=/ca.pem", "mysql://h/d?sslmode=verify-full&sslrootcert=/ca.pem");
        row("mysql://tcp(h)/d?tls=own&x-tls-ca=/ca.pem&x-tls-insecure-skip-verify=1", "mysql://h/d?sslmode=require");
        row("mysql://h/d?useSSL=true", "mysql://h/d?sslmode=require");
        row("sqlite3:///data/my%20shop.db?x-no-tx-wrap=true", "sqlite:///data/my%20shop.db?x-no-tx-wrap=true");
        row("sqlite:///data/100%.db", "sqlite:///data/100%25.db");
        row("sqlite://shop.db",
            Address{.dialect = Dialect::Sqlite, .database = QDir().absoluteFilePath("shop.db")}.url());
        row("/data/shop.sqlite3", "sqlite:///data/shop.sqlite3");
    }

    void readsEachForm()
    {
        QFETCH(QString, text);
        Result<Address> address = Address::parse(text);
        QCOMPARE(address ? QString() : address.error().text(), "");
        QTEST(address->url(), "url");
        QTEST(std::exchange(address->password, {}), "password");
        QVERIFY(Address::parse(address->url()).value() == *address);
    }

    void aUrlGivesEveryFieldBack()
    {
        for (const Dialect dialect : {Dialect::Postgres, Dialect::MySql}) {
            for (const QString odd : {"a b+c", "a&b=c", "?#%/@:", "é😀", "tcp(x)", "';\\"}) {
                const Address address{dialect,
                                      "/" + odd,
                                      7,
                                      odd,
                                      {},
                                      odd,
                                      Address::Tls::Require,
                                      "/ca" + odd,
                                      {},
                                      {},
                                      {{"search_path", odd}}};
                QVERIFY2(Address::parse(address.url()).value_or(Address()) == address, qPrintable(address.url()));
            }
        }
    }

    void refusesWithoutQuotingThePassword()
    {
        for (const char *text : {"postgres://u:hunter/2@h/d", "postgres://u:12/hunter@h/d", "postgres://u:hunter?2@h/d",
                                 "postgres://u:12?hunter=2@h/d", "postgres://u:12?hunter=2@h",
                                 "postgres://u:hunter%2@h/d", "postgres://u:hunter/d", "postgres://u:hunter@h:70000/d",
                                 "postgres://u:hunter@::1/d", "postgres://u:hunter%00@h/d", "oracle://u:hunter@h/d",
                                 "u:hunter@h/d", "hunter", "host=h hunter", "postgres://h/d?sslmode=hunter",
                                 "mysql://u:hunter@tcp(h:x)/d", "mysql://u:hunter@tcp(h/d", "sqlite://", ""}) {
            const Result<Address> address = Address::parse(text);
            QVERIFY2(!address, text);
            QVERIFY2(!address.error().text().contains("hunter") && !address.error().remedy.isEmpty(), text);
        }
    }

    void readsRormsConfiguration()
    {
        const Project project(
            {{"pg/database.toml", "[Database]\nDriver = 'Postgres'\nName = 'd'\nHost = 'h'\nPort = 1\n"
                                  "User = 'u'\nPassword = 'p'\nLastMigrationTableName = 'last'\n"},
             {"lite/database.toml", "[Database]\nDriver = 'SQLite'\nFilename = 'db.sqlite3'\n"},
             {"short/database.toml", "[Database]\nDriver = 'MySQL'\nName = 'd'\nPort = 70000\n"},
             {"broken/database.toml", "[Database]\nPassword = hunter\n"}});
        const auto parsed = [&](const QString &folder) {
            return Address::parse(project.path(folder + "/database.toml"));
        };
        QCOMPARE(parsed("pg")->url(), "postgres://u@h:1/d?x-migrations-table=last");
        QCOMPARE(parsed("pg")->password, "p");
        QCOMPARE(parsed("lite")->database, project.path("lite/db.sqlite3"));
        QVERIFY(parsed("short").error().cause.endsWith("has no valid Host, Port, User."));
        QVERIFY(parsed("broken").error().cause.startsWith("Line 2 "));
        QVERIFY(!parsed("broken").error().text().contains("hunter"));
        QVERIFY(parsed("absent").error().cause.contains("cannot be read"));
    }

    void masksEverySpelling()
    {
        const Address address{.password = "p@ss w'd", .options = {{"sslpassword", "opensesame"}}};
        QCOMPARE(address.masked(R"(p@ss w'd|p%40ss%20w%27d|p%40ss+w'd|p@ss w''d|p@ss w\'d|opensesame|pass)"),
                 "***|***|***|***|***|***|pass");
        QVERIFY(!address.url().contains("opensesame"));
        QCOMPARE(Address::parse("mysql://h/d?pwd=a&pass=b&bypass=c")->url(), "mysql://h/d?bypass=c");
        QCOMPARE(Address{.password = "a"}.masked("a table"), "*** table");
    }

    void labelsAndTimeOuts()
    {
        QCOMPARE(Address::parse("postgres://u:p@db.example.org/shop")->label(), "shop on db.example.org");
        QCOMPARE(Address::parse("sqlite:///data/shop.db")->label(), "shop.db");
        QCOMPARE(Address::parse("mysql://[::1]/d")->server(), "[::1]:3306");
        QCOMPARE(Address::parse("mysql://h/d?timeout=1m500ms")->timeoutSeconds(), 61);
        QCOMPARE(Address::parse("postgres://h/d?connect_timeout=0")->timeoutSeconds(), 10);
    }

    void namesTheServerThatLibpqWillChoose()
    {
        const auto named = [](const QString &url) {
            const Address address = Address::parse(url).value();
            return address.label() + ", " + address.server();
        };
        QCOMPARE(named("postgres:///shop"), "shop on this computer, this computer");
        QCOMPARE(named("postgres:///shop?hostaddr=::2"), "shop on ::2, [::2]:5432");
        QCOMPARE(named("service=live user=reader"), "the service live, the service live");

        qputenv("PGHOST", "live.invalid");
        qputenv("PGPORT", "6432");
        const auto restore = qScopeGuard([] {
            qunsetenv("PGHOST");
            qunsetenv("PGPORT");
        });
        QCOMPARE(named("postgres:///shop"), "shop on live.invalid, live.invalid:6432");
        QCOMPARE(named("postgres://h:1/shop"), "shop on h, h:1");
        QCOMPARE(named("mysql://h/shop"), "shop on h, h:3306");
    }

    void sendsTheEngineOnlyItsOwnOptions()
    {
        const Options pg = postgres::parametersOf(
            *Address::parse("pgx5://h/d?x-lock-table=l&pool_max_conns=4&search_path=a,%20b&application_name=app"));
        QCOMPARE(pg, (Options{{"application_name", "app"},
                              {"connect_timeout", "10"},
                              {"dbname", "d"},
                              {"fallback_application_name", "migrascope"},
                              {"host", "h"},
                              {"options", R"(-c search_path=a,\ b)"}}));
        QCOMPARE(mysql::sessionVariablesOf(*Address::parse(
                     "mysql://tcp(h)/d?x-no-lock=1&parseTime=true&loc=UTC&charset=utf8&sql_mode=%27ANSI%27")),
                 (Options{{"sql_mode", "ANSI"}}));
        QCOMPARE(sqlite::pragmasOf(*Address::parse("sqlite:///a.db?_fk=1&_journal_mode=WAL&_pragma=busy_timeout(5)"
                                                   "&_pragma=recursive_triggers(0)")),
                 (QStringList{"PRAGMA foreign_keys = ON", "PRAGMA recursive_triggers = OFF"}));
    }
};

MIGRASCOPE_TEST(AddressTest)
#include "address_test.moc"
