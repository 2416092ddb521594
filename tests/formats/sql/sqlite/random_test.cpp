#include "tests/support/engines/comparison.h"
#include "tests/support/engines/sqlite_engine.h"
#include "tests/support/engines/statement_generator.h"
#include "tests/support/test_registry.h"

using namespace migrascope::testing;

class SqliteRandomTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithEngine_data() { addSeedRows(25); }

    void agreesWithEngine()
    {
        QFETCH(int, seed);
        QVERIFY(isClear(compareRandomStatements(m_engine, "tests/formats/sql/sqlite/grammar.txt", seed, 150)));
    }

private:
    SqliteEngine m_engine;
};

MIGRASCOPE_TEST(SqliteRandomTest)
#include "random_test.moc"
