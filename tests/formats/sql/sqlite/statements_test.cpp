#include "tests/support/engines/sqlite_engine.h"
#include "tests/support/engines/statement_cases.h"
#include "tests/support/test_registry.h"

using namespace migrascope::testing;

class SqliteStatementsTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithEngine_data() { addStatementCases("tests/formats/sql/sqlite/cases"); }

    void agreesWithEngine()
    {
        QFETCH(QStringList, statements);
        QVERIFY(isClear(compareStatements(m_engine, statements)));
    }

private:
    SqliteEngine m_engine;
};

MIGRASCOPE_TEST(SqliteStatementsTest)
#include "statements_test.moc"
#include "tests/support/engines/comparison.h"
