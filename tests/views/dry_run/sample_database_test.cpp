#include "models/database/sample/sample_database.h"
#include "models/items/databases.h"
#include "tests/support/disk.h"
#include "tests/support/test_registry.h"
#include "tests/views/dry_run/rehearser.h"

#include <QApplication>
#include <QClipboard>
#include <QSettings>
#include <QStandardPaths>

using namespace migrascope;
using namespace migrascope::testing;

class SampleDatabaseTest : public QObject {
    Q_OBJECT

    static void waitForSample(Rehearser &user)
    {
        QTRY_COMPARE_WITH_TIMEOUT(user.label("headline"), "Rehearse 4 pending migrations against Sample database",
                                  60'000);
        user.waitForLoad();
    }

    static Files exampleWithSeed(const QString &name, const QByteArray &seed)
    {
        return {{"any/migrascope.toml", "dialect = \"sqlite\"\n"},
                {"any/1_a.up.sql", "CREATE TABLE a (n);"},
                {"any/2_b.up.sql", "CREATE TABLE b (n);"},
                {"any/sample/" + name, seed}};
    }

private slots:
    void init() { QSettings().clear(); }

    void leadsFromTheWelcomePageToTheRowsTheLineAndTheFix()
    {
        Rehearser user;
        user.click(user.part("Try a dry run on the sample database"));
        waitForSample(user);
        QCOMPARE(user.label("pending"), "5 add_fares\n6 create_repairs\n7 sign_in_by_email\n8 report_station_use");
        const ConnectedDatabase &sample =
            *user.window().navigator().databases().of(user.selection().outline->history().path);
        QVERIFY(sample.status->drift.changes.empty());
        const QString file = sample.address.database;
        QVERIFY(file.startsWith(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)));
        const QByteArray before = bytesAt(file);

        user.click(user.part("Start the Dry Run"));
        user.waitForEnd();
        QCOMPARE(user.verdict(), "Migration 7 failed, after 2 migrations passed");
        QCOMPARE(user.cells("Dry run results", "UPDATE riders").at(3), "44");
        QCOMPARE(user.cells("Dry run results", "8 report_station_use").at(1), "not run");
        QCOMPARE(user.currentResult(), "CREATE UNIQUE INDEX riders_by_email ON riders (email)");
        QVERIFY2(user.notices().contains("UNIQUE constraint failed: riders.email"), qPrintable(user.notices()));
        QVERIFY2(user.label("offenders").startsWith("6 rows"), qPrintable(user.label("offenders")));
        QCOMPARE(user.rows("Offending rows").size(), 5);
        user.click(user.part("Copy the query"));
        QVERIFY(QApplication::clipboard()->text().startsWith("SELECT"));

        user.click(user.part("Go to the statement"));
        QCOMPARE(user.page(), page::source);
        auto &editor = user.part<SourceEditor>("Source: Up");
        QVERIFY(editor.textCursor().block().text().startsWith("CREATE UNIQUE INDEX"));

        editor.setFocus();
        user.press(Qt::CTRL | Qt::Key_End);
        user.press(Qt::Key_Left);
        user.press(Qt::Key_Left);
        user.type(" WHERE closed_on IS NULL");
        // Before the edit has been loaded.
        user.press(Qt::Key_F9);
        user.waitForEnd();
        QCOMPARE(user.verdict(), "4 migrations passed");
        QVERIFY(user.label("circumstances").startsWith("With unsaved edits"));
        QCOMPARE(user.notices(), "");

        user.showPart("Diff");
        QCOMPARE(user.notices(), "This is what replay predicted.");
        QVERIFY(user.rows("Resulting changes").contains("fare_cents"));
        QVERIFY(user.rows("Resulting changes").contains("riders_by_email"));
        QCOMPARE(user.cells("Resulting changes", "riders_by_email").last(), "in 7");
        QCOMPARE(bytesAt(file), before);

        editor.undo();
        user.waitForLoad();
        QVERIFY(user.notices().contains("edited since"));
    }

    void connectsTheExampleWhereItIsOpenAlready()
    {
        Rehearser user;
        user.openOnThePage(examplePath());
        const qsizetype histories = user.window().navigator().outlines().size();
        user.click(user.part("Try the Sample Database"));
        waitForSample(user);
        QCOMPARE(user.window().navigator().outlines().size(), histories);
    }

    void isMadeFromWhicheverExampleHasRows()
    {
        const Project examples(exampleWithSeed("after-1.sql", "INSERT INTO a VALUES ('a seeded row');"));
        const Project folder({{"any.db", "an older one"}, {"any.db-wal", "its log"}});
        const auto sample = database::makeSampleDatabase(allFormats(), examples.path(), folder.path());
        QCOMPARE(sample ? QString() : sample.error().text(), "");
        QCOMPARE(filesBelow(folder.path()).size(), 1);
        const QByteArray bytes = bytesAt(sample->address.database);
        QVERIFY(bytes.contains("a seeded row") && bytes.contains("schema_migrations"));
        QVERIFY(!bytes.contains("CREATE TABLE b"));
    }

    void saysWhyItCannotBeMade_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("cause");
        QTest::newRow("no seed") << "notes.txt" << "not installed";
        QTest::newRow("no such migration") << "after-9.sql" << "9";
        QTest::newRow("a seed that fails") << "after-1.sql" << "no such table: b";
    }

    void saysWhyItCannotBeMade()
    {
        QFETCH(QString, name);
        QFETCH(QString, cause);
        const Project examples(exampleWithSeed(name, "INSERT INTO b VALUES (1);"));
        const Project folder;
        const auto sample = database::makeSampleDatabase(allFormats(), examples.path(), folder.path());
        QVERIFY(!sample);
        QVERIFY2(sample.error().text().contains(cause), qPrintable(sample.error().text()));
        QVERIFY(filesBelow(folder.path()).isEmpty());
    }
};

MIGRASCOPE_TEST(SampleDatabaseTest)
#include "sample_database_test.moc"
