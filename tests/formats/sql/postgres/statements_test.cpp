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
        const QString problems = compareStatements(m_engine, statements);
        QVERIFY2(problems.isEmpty(), qPrintable('\n' + problems));
    }

private:
    PostgresEngine m_engine;
};

MIGRASCOPE_TEST(PostgresStatementsTest)
#include "statements_test.moc"
