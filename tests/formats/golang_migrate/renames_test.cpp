#include "tests/formats/golang_migrate/folder.h"
#include "tests/support/printing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class RenamesTest : public QObject {
    Q_OBJECT

private slots:
    void theFixMakesTheProblemGo_data()
    {
        QTest::addColumn<int>("choice");
        QTest::addColumn<QString>("after");
        const auto row = [](const char *before, const char *after, int choice = 0) {
            QTest::newRow(before) << choice << after;
        };
        row("01_a.up.sql 01_a.down.sql 01_b.up.sql 01_b.down.sql 02_c.up.sql 02_c.down.sql",
            "01_a.down.sql 01_a.up.sql 02_c.down.sql 02_c.up.sql 03_b.down.sql 03_b.up.sql");
        row("1_a.up.sql 1_a.down.sql 1_b.up.sql 1_b.down.sql", "1_b.down.sql 1_b.up.sql 2_a.down.sql 2_a.up.sql", 1);
        row("010_a.up.sql 020_b.up.sql 020_c.up.sql", "010_a.up.sql 020_b.up.sql 030_c.up.sql");
        row("010_a.up.sql 11_a.down.sql", "010_a.down.sql 010_a.up.sql");
        row("1_a.up.sql 2_b_up.sql", "1_a.up.sql 2_b.up.sql");
        row("1_a.up.sql 1_a.DOWN.SQL", "1_a.down.sql 1_a.up.sql");
        row("1_a.up.sql V2-b.up", "1_a.up.sql 2_b.up.sql");
        row("1_a.up.sql 2.up.sql", "1_a.up.sql 2_.up.sql");
        row("1_a.up.psql 2_setup.sql", "1_a.up.psql 2_setup.up.psql");
        row("1_a.up.sql 1_a.down.sql 2_b/up.sql 2_b/down.sql", "1_a.down.sql 1_a.up.sql 2_b.down.sql 2_b.up.sql");
        row("1_a.up.sql 2_b.up.sql.txt", "1_a.up.sql 2_b.up.sql");
        row("1_a.up.sql 2_b.up.sql~", ".2_b.up.sql~ 1_a.up.sql", 1);
        row("1_a.up.sql 1_a.up.sql~", ".1_a.up.sql~ 1_a.up.sql");
    }

    void theFixMakesTheProblemGo()
    {
        QFETCH(int, choice);
        const MigrationFolder folder(MigrationFolder::named(QString(QTest::currentDataTag()).split(' ')));
        Diagnostics problems = folder.load().diagnostics;
        problems.removeIf([](const Diagnostic &each) { return each.severity == Severity::Note; });
        QVERIFY(!problems.isEmpty() && problems.first().fixes.size() > choice && !problems.first().safeFix());
        QCOMPARE(MigrationFolder::save(problems.first().fixes[choice].make()), "");
        QTEST(folder.names().join(' '), "after");
        QCOMPARE(rulesOf(folder.load().diagnostics), QStringList());
    }

    void offersNoNameThatIsTakenOrUnclear()
    {
        for (const char *name : {"1_b_up.sql", "add_users.up.sql", "2_b/tables.sql", "01_a.up.sql"}) {
            const Diagnostics problems =
                MigrationFolder(MigrationFolder::named({"1_a.up.sql", "1_a.down.sql", name})).load().diagnostics;
            QVERIFY2(problems.size() == 1 && problems.first().fixes.isEmpty(), name);
        }
    }
};

MIGRASCOPE_TEST(RenamesTest)
#include "renames_test.moc"
