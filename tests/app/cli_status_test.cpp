#include "tests/app/cli.h"
#include "tests/models/database/status/deployment.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>
#include <QJsonObject>

using namespace migrascope;
using namespace migrascope::testing;

class CliStatusTest : public QObject {
    Q_OBJECT

    static CliResult statusOf(const Deployment &library, const QString &options = {})
    {
        return cli(library.project.path(),
                   "status . --database " + Target::urlOf(library.target->readerAddress()) + ' ' + options);
    }

private slots:
    void printsTheKeysThatScriptsRelyOn_data() { addEngineRows(); }

    void printsTheKeysThatScriptsRelyOn()
    {
        QFETCH(Dialect, dialect);
        const Deployment library(dialect);
        library.apply({1, 2, 4});
        library.run("ALTER TABLE books ADD shelf text");
        const CliResult result = statusOf(library, "--output json");
        QCOMPARE(result.status, 0);
        QCOMPARE(result["applied"].toArray(), QJsonArray({"1", "2", "4"}));
        QCOMPARE(result["pending"].toArray(), QJsonArray({"5", "6"}));
        QCOMPARE(result["skipped"].toArray(), QJsonArray({"3"}));
        QCOMPARE(result["unknown"], QJsonValue(QJsonArray()));
        QVERIFY(result["dirty"].isNull());
        QCOMPARE(result["drift"].toArray().size(), 1);
        const QJsonValue change = result["drift"][0];
        QCOMPARE(change["kind"].toString(), u"add-column");
        QCOMPARE(change["table"].toString(), u"books");
        QCOMPARE(change["name"].toString(), u"shelf");
        QVERIFY(change["from"].isNull() && change["to"].isString());
    }

    void givesUpWaitingForALock_data()
    {
        QTest::addColumn<Dialect>("dialect");
        QTest::addColumn<QString>("locking");
        QTest::newRow("postgres") << Dialect::Postgres << "BEGIN; LOCK TABLE schema_migrations";
        QTest::newRow("mysql") << Dialect::MySql << "LOCK TABLES schema_migrations WRITE";
    }

    void givesUpWaitingForALock()
    {
        QFETCH(Dialect, dialect);
        QFETCH(QString, locking);
        const Deployment library(dialect);
        library.apply({1, 2});
        const QString url = Target::urlOf(library.target->readerAddress());
        library.run(locking);
        const CliResult result = cli(library.project.path(), "status . --database " + url);
        QVERIFY2(result.status == 2 && result.err.contains("Another session may hold a lock"), qPrintable(result.err));
    }

    void saysWhatToForce()
    {
        const Deployment library(Dialect::Sqlite);
        library.apply({1, 2});
        library.record(3, true);
        const CliResult json = statusOf(library, "--output json");
        QCOMPARE(json["dirty"].toString(), u"3");
        QCOMPARE(json["pending"].toArray(), QJsonArray({"4", "5", "6"}));
        QCOMPARE(json["repair"]["matches"].toString(), u"before");
        QCOMPARE(json["repair"]["force"].toString(), u"2");
        library.run("CREATE TABLE stray (a integer)");
        const CliResult text = statusOf(library);
        QVERIFY2(text.out.contains("Extra table stray"), qPrintable(text.out));
        QCOMPARE(text.status, 0);
        QVERIFY2(text.out.contains("applied  1 step … 2 step") && text.out.contains("migrate force 2"),
                 qPrintable(text.out));
        QCOMPARE(statusOf(library, "--after 2 --output json")["pending"].toArray().size(), 4);
    }

    void exitsWithTwoWithoutADatabase()
    {
        const Project project(filesOfUps(libraryUps()));
        QCOMPARE(cli(project.path(), "status .").status, 2);
        const CliResult missing = cli(project.path(), "status . --database sqlite3://absent.db");
        QCOMPARE(missing.status, 2);
        QVERIFY(missing.err.contains("absent.db"));
        QVERIFY(!QFile::exists(project.path("absent.db")));
    }
};

MIGRASCOPE_TEST(CliStatusTest)
#include "cli_status_test.moc"
