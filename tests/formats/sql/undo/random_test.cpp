#include "tests/formats/sql/undo/round_trip.h"
#include "tests/support/engines/comparison.h"
#include "tests/support/engines/random_statements.h"
#include "tests/support/engines/statement_generator.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class UndoRandomTest : public QObject {
    Q_OBJECT

private slots:
    void postgres_data() { addSeedRows(15); }
    void postgres()
    {
        QFETCH(int, seed);
        tryHistory(Dialect::Postgres, 20, StatementGenerator("tests/formats/sql/postgres/grammar.txt", seed));
    }

    void mariaDb_data() { addSeedRows(8); }
    void mariaDb()
    {
        QFETCH(int, seed);
        RandomMySql random(seed);
        tryHistory(Dialect::MySql, 8, [&](const Schema &schema) { return random.next(schema); });
    }

    void sqlite_data() { addSeedRows(20); }
    void sqlite()
    {
        QFETCH(int, seed);
        tryHistory(Dialect::Sqlite, 12, StatementGenerator("tests/formats/sql/sqlite/grammar.txt", seed));
    }

    /// A down that marked everything would never be silently wrong either.
    void cleanupTestCase()
    {
        qInfo("%d restored exactly, %d marked", m_exact, m_marked);
        QVERIFY(m_marked <= 2 + m_exact / 10);
    }

private:
    void tryHistory(Dialect dialect, int migrations, const StatementSource &next)
    {
        constexpr int mostStatements = 7;
        RoundTrip history(engineFor(dialect));
        for (int i = 0; i < migrations; ++i) {
            for (int accepted = 0; accepted <= i * 3 % mostStatements;) {
                // A down runs on a connection of its own, without the up's settings.
                if (const QString sql = next(history.schema()); !sql.contains("PRAGMA") && history.add(sql))
                    ++accepted;
            }
            if (history.hasParted())
                return;
            const Verdict verdict = history.finishMigration();
            QVERIFY(verdict.kind != Verdict::Kind::SilentlyWrong || isClear(verdict.report));
            ++(verdict.kind == Verdict::Kind::Exact ? m_exact : m_marked);
            if (verdict.kind == Verdict::Kind::Marked && qEnvironmentVariableIsSet("MIGRASCOPE_SHOW_MARKED"))
                qInfo().noquote() << verdict.report;
        }
    }

    int m_exact = 0;
    int m_marked = 0;
};

MIGRASCOPE_TEST(UndoRandomTest)
#include "random_test.moc"
