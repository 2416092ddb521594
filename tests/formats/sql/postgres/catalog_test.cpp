#include "tests/support/engines/catalog_facts.h"
#include "tests/support/engines/postgres_engine.h"
#include "tests/support/engines/replayer.h"
#include "tests/support/test_registry.h"

#include <QSqlQuery>

using namespace migrascope;
using namespace migrascope::testing;

class PostgresCatalogTest : public QObject {
    Q_OBJECT

private slots:
    void init()
    {
        const Outcome emptied = m_engine.reset();
        QVERIFY2(emptied, qPrintable(emptied ? QString() : emptied.error()));
    }

    void leavesATransactionAsItIs()
    {
        QVERIFY(m_engine.execute(
            "BEGIN; CREATE SCHEMA app; SET LOCAL search_path = app; CREATE TABLE t (a int DEFAULT 7)"));
        QCOMPARE(m_engine.catalog()->table("app.t")->column("a")->defaultValue.value_or(""), "7");
        QVERIFY(m_engine.execute("SELECT a FROM t"));
        QVERIFY(m_engine.execute("ROLLBACK"));
        QCOMPARE(m_engine.catalog()->tableNames(), QStringList());
    }

    void reportsTheEnginesError()
    {
        QVERIFY(m_engine.execute("BEGIN"));
        QVERIFY(!QSqlQuery(m_engine.database()).exec("SELECT 1 / 0"));
        QVERIFY(!m_engine.catalog());
        QVERIFY(m_engine.catalog().error().contains("transaction is aborted"));
    }

    void theComparisonSeesADifference()
    {
        Replayer replayer(Dialect::Postgres);
        replayer.run("CREATE TABLE t (a int)");
        QVERIFY(m_engine.execute("CREATE TABLE t (a int NOT NULL)"));
        QCOMPARE(catalogDifferences(m_engine, *m_engine.catalog(), replayer.schema()),
                 QStringList({"only the engine has: t: column 1 a integer not null",
                              "only replay has:     t: column 1 a integer"}));
    }

private:
    PostgresEngine m_engine;
};

MIGRASCOPE_TEST(PostgresCatalogTest)
#include "catalog_test.moc"
