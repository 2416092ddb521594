#include "formats/golang_migrate/file_name.h"
#include "formats/golang_migrate/golang_migrate_format.h"
#include "tests/support/printing.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::golang_migrate;

class FolderTest : public QObject {
    Q_OBJECT

private slots:
    void readsNamesAsTheRunnerDoes()
    {
        for (const char *name :
             {"1_.up.sql", "1_v2.1.up.sql", "1_a.up..sql", "1_a.up.", "1_a.up.sql.bak", "0_a.up.sql~"})
            QVERIFY2(FileName::parse(name) && FileName::parse(name)->direction == Direction::Up, name);
        for (const char *name :
             {"1.up.sql", "1-a.up.sql", "V1_a.up.sql", "1_a.sql", "1_a.up", "1_a.UP.sql", "1_a_up.sql"})
            QVERIFY2(!FileName::parse(name) && looksLikeMigration(name), name);
        for (const char *name : {"README.md", "schema.sql", "embed.go", "setup", "123"})
            QVERIFY2(!FileName::parse(name) && !looksLikeMigration(name), name);
        QCOMPARE(FileName::parse("1_a.up.down.sql")->direction, Direction::Down);
        QCOMPARE(FileName::parse("007_a.b.up.sql")->title, "a.b");
        QCOMPARE(FileName::parse("18446744073709551615_a.up.sql")->version, std::numeric_limits<quint64>::max());
        QVERIFY(!FileName::parse("18446744073709551616_a.up.sql")->version);
    }

    void checksTheFolder_data()
    {
        QTest::addColumn<QStringList>("names");
        QTest::addColumn<QStringList>("ids");
        QTest::addColumn<QStringList>("problems");
        const auto row = [](const char *title, const QStringList &names, const QStringList &ids,
                            const QStringList &problems) { QTest::newRow(title) << names << ids << problems; };
        row("numeric order", {"10_b.up.sql", "9_a.up.sql", "0_z.up.sql"}, {"0", "9", "10"}, {});
        row("titles need not match", {"1_a.up.sql", "01_b.down.sql"}, {"1"}, {});
        row("one number twice", {"02_b.up.sql", "2_c.up.sql"}, {"2", "2"}, {"error duplicate-version"});
        row("backup beside its original", {"1_a.up.sql", "1_a.up.sql~"}, {"1"},
            {"warning stray-extension", "error duplicate-version"});
        row("slip in a name", {"1_a.up.sql", "2_b_up.sql"}, {"1"}, {"warning skipped-file"});
        row("in a subfolder", {"1_a.up.sql", "2_b/up.sql"}, {"1"}, {"warning skipped-file"});
        row("too large to record", {"9223372036854775808_a.up.sql"}, {"9223372036854775808"},
            {"warning version-out-of-range"});
        row("too large to read", {"1_a.up.sql", "18446744073709551616_b.up.sql"}, {"1"},
            {"warning version-out-of-range"});
        row("one down missing", {"1_a.up.sql", "1_a.down.sql", "2_b.up.sql"}, {"1", "2"}, {"warning missing-down"});
        row("down with another number", {"10_a.up.sql", "11_a.down.sql"}, {"10", "11"}, {"warning missing-down"});
        row("down alone", {"1_a.up.sql", "1_a.down.sql", "2_b.down.sql"}, {"1", "2"}, {"warning invalid-structure"});
    }

    void checksTheFolder()
    {
        QFETCH(QStringList, names);
        const Project project;
        for (const QString &name : names)
            project.write(name, "-- nothing to do\n");
        const History history = loadHistory<GolangMigrateFormat>(project.path());
        QStringList ids;
        for (const Migration &migration : history.migrations)
            ids << migration.id;
        QTEST(ids, "ids");
        QTEST(rulesOf(history.diagnostics), "problems");
    }

    void aHistoryWithoutDownsGetsOneNote()
    {
        const Project project(Files{{"1_a.up.sql", "SELECT 1"}, {"2_b.up.sql", "SELECT 2"}});
        QCOMPARE(rulesOf(loadHistory<GolangMigrateFormat>(project.path()).diagnostics, Severity::Note),
                 QStringList{"note missing-down"});
    }

    void oneFileBringsInItsHistory()
    {
        QCOMPARE(loadHistory<GolangMigrateFormat>(examplePath("shop/000003_create_orders.down.sql")).migrations.size(),
                 10U);
    }

    void leavesOtherKindsOfDatabaseAlone()
    {
        const Project project(Files{{"1_a.up.json", "[]"}});
        QVERIFY(GolangMigrateFormat().find(Folder::list(project.path()), false).isEmpty());
        QCOMPARE(GolangMigrateFormat().find(Folder::list(project.path()), true).size(), 1);
    }
};

MIGRASCOPE_TEST(FolderTest)
#include "folder_test.moc"
