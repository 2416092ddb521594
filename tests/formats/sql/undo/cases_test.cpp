#include "tests/formats/sql/undo/round_trip.h"
#include "tests/support/engines/comparison.h"
#include "tests/support/engines/statement_cases.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

/// Each text of a case is one migration, whose down is tried on the engine.
class UndoCasesTest : public QObject {
    Q_OBJECT

private slots:
    void postgresIsRestored_data() { addStatementCases("tests/formats/sql/undo/cases/postgres"); }
    void postgresIsRestored() { tryEach(Dialect::Postgres, Verdict::Kind::Exact); }
    void mariaDbIsRestored_data() { addStatementCases("tests/formats/sql/undo/cases/mysql"); }
    void mariaDbIsRestored() { tryEach(Dialect::MySql, Verdict::Kind::Exact); }
    void sqliteIsRestored_data() { addStatementCases("tests/formats/sql/undo/cases/sqlite"); }
    void sqliteIsRestored() { tryEach(Dialect::Sqlite, Verdict::Kind::Exact); }

    // The cases of replay itself go into every corner of the dialects.
    void postgresIsRestoredOrMarked_data() { addStatementCases("tests/formats/sql/postgres/cases"); }
    void postgresIsRestoredOrMarked() { tryEach(Dialect::Postgres, Verdict::Kind::Marked); }
    void mariaDbIsRestoredOrMarked_data() { addStatementCases("tests/formats/sql/mysql/cases"); }
    void mariaDbIsRestoredOrMarked() { tryEach(Dialect::MySql, Verdict::Kind::Marked); }
    void sqliteIsRestoredOrMarked_data() { addStatementCases("tests/formats/sql/sqlite/cases"); }
    void sqliteIsRestoredOrMarked() { tryEach(Dialect::Sqlite, Verdict::Kind::Marked); }

private:
    static void tryEach(Dialect dialect, Verdict::Kind worstAllowed)
    {
        QFETCH(QStringList, statements);
        RoundTrip history(engineFor(dialect));
        QString problems;
        for (const QString &text : std::as_const(statements)) {
            if (text.startsWith('!'))
                continue;
            const Outcome outcome = history.add(text);
            QVERIFY2(outcome, qPrintable(outcome ? QString() : outcome.error() + " at " + text));
            const QList<sql::Loss> losses = history.down().losses;
            const bool criesWolf =
                worstAllowed == Verdict::Kind::Exact && std::ranges::any_of(losses, [](const sql::Loss &loss) {
                    return loss.kind == sql::Loss::Kind::Differs || loss.kind == sql::Loss::Kind::Refused;
                });
            if (const Verdict verdict = history.finishMigration(); verdict.kind > worstAllowed || criesWolf)
                problems += "the up: " + text + '\n' + verdict.report.section("the history:", 0, 0);
        }
        QVERIFY(isClear(problems));
    }
};

MIGRASCOPE_TEST(UndoCasesTest)
#include "cases_test.moc"
