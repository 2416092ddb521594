#include "tests/support/engines/comparison.h"
#include "tests/support/engines/mariadb_engine.h"
#include "tests/support/engines/random_statements.h"
#include "tests/support/engines/statement_cases.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class AgainstMariaDbTest : public QObject {
    Q_OBJECT

private slots:
    void statements_data() { addStatementCases("tests/formats/sql/mysql/cases"); }

    void statements()
    {
        QFETCH(QStringList, statements);
        const QString problems = compareStatements(m_engine, statements);
        QVERIFY2(problems.isEmpty(), qPrintable(problems));
    }

    void viewColumnsAreThoseOfTheServer()
    {
        const QString sql = "CREATE TABLE t (a int NOT NULL, b varchar(9), c int INVISIBLE);"
                            "CREATE VIEW v AS SELECT t.*, u.a AS other, count(*), 'x' FROM t LEFT JOIN t u USING (c)"
                            " GROUP BY 1;"
                            "CREATE VIEW w (p, q) AS SELECT * FROM t; CREATE VIEW x AS SELECT t.*, a  + 1 FROM t";
        QVERIFY(m_engine.reset().and_then([&] { return m_engine.execute(sql); }));
        const Schema read = m_engine.catalog().value();
        const Schema replayed = Replayer(Dialect::MySql).run(sql).script.after;
        for (const QString name : {"v", "w", "x"})
            QCOMPARE(replayed.table(name)->columnNames(), read.table(name)->columnNames());
    }

    void randomSequences_data() { addSeedRows(20); }

    /// What only MariaDB refuses is a warning, so a refusal may be answered with either.
    void randomSequences()
    {
        QFETCH(int, seed);
        const Outcome emptied = m_engine.reset();
        QVERIFY2(emptied, qPrintable(emptied ? QString() : emptied.error()));
        RandomMySql random(seed);
        Comparison comparison(m_engine);
        Replayer witness(Dialect::MySql);
        QStringList applied;
        for (int i = 0; i < 60; ++i) {
            const QString sql = random.next(comparison.catalog());
            const Comparison::Result result = comparison.run(sql);
            ++m_compared;
            m_refused += result.refusal ? 1 : 0;
            const bool wasForetold = result.refusal && !witness.fork().run(sql).diagnostics.isEmpty();
            if (!result.difference.isEmpty() && !wasForetold) {
                qInfo().noquote() << applied.join(";\n");
                QFAIL(qPrintable(result.difference + "\nat: " + sql));
            }
            if (result.refusal)
                continue;
            applied << sql;
            // MariaDB has left a foreign key without its index, and later statements fail on that.
            const Diagnostics warnings = witness.run(sql).diagnostics;
            if (std::ranges::any_of(warnings,
                                    [](const Diagnostic &each) { return each.help.contains("without an index"); }))
                break;
        }
        QVERIFY(!applied.isEmpty());
    }

    void cleanupTestCase() const { qInfo("%d random statements compared, %d of them refused", m_compared, m_refused); }

private:
    MariaDbEngine m_engine;
    int m_compared = 0;
    int m_refused = 0;
};

MIGRASCOPE_TEST(AgainstMariaDbTest)

#include "against_mariadb_test.moc"
