#include "tests/support/engines/postgres_engine.h"
#include "tests/support/engines/statement_cases.h"
#include "tests/support/test_registry.h"

using namespace migrascope::testing;

class PostgresStatementsTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithEngine_data() { addStatementCases("tests/formats/sql/postgres/cases"); }

    void agreesWithEngine()
    {
        QFETCH(QStringList, statements);
        QVERIFY(isClear(compareStatements(m_engine, statements)));
    }

private:
    PostgresEngine m_engine;
};

MIGRASCOPE_TEST(PostgresStatementsTest)
#include "statements_test.moc"
#include "tests/support/engines/comparison.h"
