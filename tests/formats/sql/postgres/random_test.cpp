#include "tests/support/engines/comparison.h"
#include "tests/support/engines/postgres_engine.h"
#include "tests/support/engines/statement_generator.h"
#include "tests/support/test_registry.h"

using namespace migrascope::testing;

class PostgresRandomTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithEngine_data() { addSeedRows(20); }

    void agreesWithEngine()
    {
        QFETCH(int, seed);
        QVERIFY(isClear(compareRandomStatements(m_engine, "tests/formats/sql/postgres/grammar.txt", seed, 150)));
    }

private:
    PostgresEngine m_engine;
};

MIGRASCOPE_TEST(PostgresRandomTest)
#include "random_test.moc"
