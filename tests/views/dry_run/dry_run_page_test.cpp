#include "models/items/databases.h"
#include "tests/support/targets/target.h"
#include "tests/support/test_registry.h"
#include "tests/views/dry_run/rehearser.h"

#include <QFileDialog>
#include <QScrollBar>
#include <QSettings>
#include <QSignalSpy>

using namespace migrascope;
using namespace migrascope::testing;

class DryRunPageTest : public QObject {
    Q_OBJECT

    static constexpr auto results = "Dry run results";

    static Files sqliteHistory(const Files &files)
    {
        return files + Files{{"migrascope.toml", "dialect = \"sqlite\"\n"}};
    }

    /// The second never ends once the runner has recorded a version. Replay records none, and so is quick.
    static Files endlessHistory()
    {
        return sqliteHistory({{"1_a.up.sql", "CREATE TABLE a (n);"},
                              {"2_b.up.sql", "WITH RECURSIVE c (n) AS (SELECT 1 FROM schema_migrations "
                                             "UNION ALL SELECT n FROM c) "
                                             "INSERT INTO a SELECT count(*) FROM c;"}});
    }

private slots:
    void init() { QSettings().clear(); }

    void rehearsesEveryExampleWithNoSetUp_data()
    {
        QTest::addColumn<QString>("example");
        for (const QString &name : QDir(examplePath()).entryList(QDir::Dirs | QDir::NoDotAndDotDot))
            QTest::newRow(qPrintable(name)) << name;
    }

    void rehearsesEveryExampleWithNoSetUp()
    {
        QFETCH(QString, example);
        Rehearser user;
        user.openOnThePage(examplePath(example));
        const bool isDepot = user.selection().outline->history().formatId == u"depot";
        QVERIFY(user.label("explanation").contains(isDepot ? "made-up rows" : "from empty in a private"));
        user.click(user.part("Start the Dry Run"));
        user.waitForEnd();
        QVERIFY2(user.verdict().contains(QRegularExpression(R"(^\d+ migrations passed)")),
                 qPrintable(user.verdict() + user.label("explanation") + user.notices()));
        const Outline &outline = *user.selection().outline;
        QVERIFY(user.rows(results).contains(labelOf(outline.migration(outline.size() - 1))));
        QVERIFY(!user.rows(results).join(u' ').contains("Unpredicted"));
        QCOMPARE(user.window().size(), QSize(1280, 720));
    }

    void showsResultsAsTheyComeAndCancels()
    {
        const Project project(endlessHistory());
        Rehearser user;
        user.openOnThePage(project.path());
        const QSignalSpy running(&user.dryRun(), &DryRunPage::runningChanged);
        for (const bool usesKey : {false, true}) {
            user.clickRun();
            QTRY_VERIFY_WITH_TIMEOUT(user.rows(results).contains("1 a"), 60'000);
            QVERIFY(!user.part("Run the dry run").isEnabled());
            if (usesKey)
                user.press(Qt::Key_Escape);
            else
                user.click(user.part("Cancel the dry run"));
            user.waitForEnd();
            QCOMPARE(user.verdict(), "Cancelled, after 1 migration passed");
            QCOMPARE(user.cells(results, "2 b").at(1), "not run");
        }
        QCOMPARE(running.size(), 4);
    }

    void endsTheRunWithItsHistoryAndWithTheWindow()
    {
        const Project project(endlessHistory());
        Rehearser user;
        for (const bool closesFolder : {true, false}) {
            user.openOnThePage(project.path());
            QVERIFY(user.part("Start the Dry Run").isVisible());
            user.clickRun();
            QTRY_VERIFY_WITH_TIMEOUT(user.rows(results).contains("1 a"), 60'000);
            if (closesFolder) {
                user.press(Qt::CTRL | Qt::Key_W);
                user.waitForEnd();
            }
        }
        QVERIFY(user.dryRun().isRunning());
    }

    void asksBeforeItTakesLocks()
    {
        const Project project({{"migrascope.toml", "dialect = \"postgres\"\n"},
                               {"1_a.up.sql", "CREATE TABLE a (n integer);"},
                               {"2_b.up.sql", "ALTER TABLE a ALTER n TYPE bigint;"}});
        const auto target = Target::make(Dialect::Postgres);
        QCOMPARE(target->execute("CREATE TABLE a (n integer); INSERT INTO a VALUES (1);"
                                 "CREATE TABLE schema_migrations (version bigint PRIMARY KEY, dirty boolean NOT NULL);"
                                 "INSERT INTO schema_migrations VALUES (1, false);"),
                 "");
        const QByteArray before = target->dump();
        Rehearser user;
        user.openOnThePage(project.path());
        QVERIFY(!user.chooseOption({}).join(u' ').contains("Rolled Back"));
        user.connectTo(target->address());
        user.chooseOption("Rolled Back");
        QVERIFY(user.label("subtitle").contains("on staging itself, rolled back"));

        user.clickRun();
        QVERIFY(user.question()->text().startsWith("This takes real locks on"));
        QTest::keyClick(user.question(), Qt::Key_Return);
        QVERIFY(!user.question() && !user.dryRun().isRunning());

        user.clickRun();
        user.answer("Take Locks and Run");
        user.waitForEnd();
        QCOMPARE(user.verdict(), "1 migration passed");
        QVERIFY(user.label("circumstances").startsWith("Rolled back on staging"));
        QCOMPARE(user.cells(results, "ALTER TABLE").at(4), "Rewrites a · ACCESS EXCLUSIVE on a");
        QVERIFY(user.rows(results).contains("Rewrites a · ACCESS EXCLUSIVE on a"));
        QCOMPARE(target->dump(), before);

        user.connectTo(target->readerAddress());
        QVERIFY(user.label("subtitle").contains("on a copy of staging"));
        QVERIFY(user.notices().contains("not made against the database that is connected now"));
    }

    void doesNotClaimToHavePredictedWhatReplayCouldNotRead()
    {
        const Project project({{"migrascope.toml", "dialect = \"postgres\"\n"},
                               {"1_a.up.sql", "CREATE TABLE a (n text); INSERT INTO a VALUES ('hidden');"
                                              "DO $$ BEGIN EXECUTE format('ALTER TABLE a ADD %I text', "
                                              "(SELECT n FROM a)); END $$;"}});
        Rehearser user;
        user.openOnThePage(project.path());
        user.run();
        user.showPart("Diff");
        QCOMPARE(user.notices(), "Apart from what is noted below, this is what replay predicted.");
        const QString caveat = user.rows("Resulting changes").first();
        QVERIFY2(caveat.contains("not analysed") && caveat.contains("a.hidden"), qPrintable(caveat));
        QVERIFY(user.rows("Resulting changes").contains("hidden"));
    }

    void showsWhatABadDownLeavesBehind()
    {
        const Project project(
            sqliteHistory({{"1_a.up.sql", "CREATE TABLE a (n);"},
                           {"1_a.down.sql", "DROP TABLE a;"},
                           {"2_b.up.sql", "CREATE TABLE b (n); CREATE INDEX IF NOT EXISTS i ON a (n);"},
                           {"2_b.down.sql", "DROP TABLE b;"},
                           {"3_c.up.sql", "CREATE TABLE c (n);"},
                           {"3_c.down.sql", "\nDROP TABLE nothing_here;"}}));
        Rehearser user;
        user.openOnThePage(project.path());
        user.chooseOption("Round Trip");
        user.run();
        QCOMPARE(user.verdict(), "3 migrations passed; 2 downs broken");
        QCOMPARE(user.currentResult(), "Round trip");
        QVERIFY(user.part("Round trip differences").isVisible());
        QVERIFY(user.rows("Round trip differences").contains("i"));

        user.click(user.part("Show only what went wrong"));
        QCOMPARE(user.rows(results),
                 (QStringList{"2 b", "Round trip", "3 c", "Round trip", "DROP TABLE nothing_here"}));
        QCOMPARE(user.cells(results, "2 b").at(1), "down broken");
        QCOMPARE(user.currentResult(), "Round trip");

        user.clickRow(results, "3 c");
        QCOMPARE(user.selection().migration()->id, "3");
        QVERIFY(user.notices().contains("no such table: nothing_here"));
        user.click(user.part("Go to the statement"));
        QCOMPARE(user.part<SourceEditor>("Source: Down").textCursor().blockNumber(), 1);
    }

    void showsDepotRowsBeforeBesideAfter()
    {
        const Project rows(
            {{"clinic/Patient/rows.json", R"({"id": "p1", "version": 1, "displayName": "Doe, J", "born": "02/03/1990"})"
                                          "\n"
                                          R"({"id": "p2", "version": 1, "displayName": "Roe, R", "born": "soon"})"}});
        Rehearser user;
        user.openOnThePage(examplePath("clinic"));
        user.click(user.part("Choose a Folder of Rows"));
        auto *dialog = user.window().findChild<QFileDialog *>();
        QVERIFY(dialog);
        dialog->setDirectory(rows.path());
        static_cast<QDialog *>(dialog)->accept();
        user.run();
        const QString view = "Rehearsed rows";
        QVERIFY2(user.part(view).isVisible(), qPrintable(user.verdict()));
        QCOMPARE(user.rows(view).mid(0, 2), (QStringList{"1 migrated · 1 failed", "Row 2"}));
        QCOMPARE(user.cells(view, "surname"), (QStringList{"surname", "", R"("Doe")"}));
    }

    void namesTheCauseAndTheRemedyOfAFailure()
    {
        const Project project(endlessHistory());
        Rehearser user;
        user.openOnThePage(project.path());
        user.connectTo({.dialect = Dialect::Sqlite, .database = project.path("absent.db")});
        QCOMPARE(user.label("headline"), "The status of staging could not be read");
        user.run();
        QCOMPARE(user.label("headline"), "The dry run could not be held");
        QVERIFY2(user.label("explanation").contains("absent.db"), qPrintable(user.label("explanation")));
        QCOMPARE(user.label("explanation").count("\n\n"), 1);

        user.window().navigator().databases().disconnectFrom(user.selection().outline->history().path);
        QCOMPARE(user.label("headline"), "Rehearse 2 migrations from empty");
    }

    void keepsOptionsAndAResultForEachHistory()
    {
        Rehearser user;
        user.openOnThePage(examplePath(), "create_rides");
        user.chooseOption("Up to the Selected");
        user.run();
        QCOMPARE(user.verdict(), "4 migrations passed");
        const Selection rentals = user.selection();

        user.clickRow("Migrations", "catalog");
        QCOMPARE(user.verdict(), "");
        user.chooseOption("In PostgreSQL");
        QVERIFY(user.label("explanation").contains("in a private PostgreSQL"));

        user.window().navigator().select(rentals);
        QCOMPARE(user.verdict(), "4 migrations passed");
        QVERIFY(user.label("subtitle").endsWith("up to 4"));
        user.press(Qt::Key_F5);
        user.waitForLoad();
        QCOMPARE(user.notices(), "");
    }

    void takesAScratchServerOnlyOfItsEngine()
    {
        Rehearser user;
        user.openOnThePage(examplePath("shop"));
        user.chooseOption("Scratch Server");
        auto &url = user.part<QLineEdit>("Scratch server URL");
        QTest::keyClicks(&url, "mysql://me@scratch.invalid/any");
        QTest::keyClick(&url, Qt::Key_Return);
        QVERIFY(url.isVisible());
        url.clear();
        QTest::keyClicks(&url, "postgres://me:secret@scratch.invalid/any");
        QTest::keyClick(&url, Qt::Key_Return);
        QVERIFY(user.label("subtitle").endsWith("a temporary database on scratch.invalid"));
        QVERIFY(!user.chooseOption("Scratch Server").join(u' ').contains("secret"));
        QVERIFY(user.label("subtitle").endsWith("a private PostgreSQL"));
    }

    void keepsItsColumnsWhenTheScrollBarGoes()
    {
        const Project project(
            sqliteHistory({{"1_a.up.sql", "CREATE TABLE a (n);" + QByteArray("INSERT INTO a VALUES (1);").repeated(40)},
                           {"2_b.up.sql", "DROP TABLE b;"}}));
        Rehearser user;
        user.openOnThePage(project.path());
        user.run();
        const auto &tree = user.part<QTreeView>(results);
        const int width = tree.columnWidth(0);
        QVERIFY(tree.verticalScrollBar()->isVisible());
        user.click(user.part("Show only what went wrong"));
        QTRY_VERIFY(!tree.verticalScrollBar()->isVisible());
        QVERIFY(tree.columnWidth(0) >= width);
    }

    void followsTheSelectionAndFiltersAmongAThousand()
    {
        Files files;
        for (int i = 1; i <= 1000; ++i) {
            files.append({QString("%1_m%1.up.sql").arg(i),
                          i == 1 ? "CREATE TABLE a (n);" : "INSERT INTO a VALUES (" + QByteArray::number(i) + ");"});
        }
        const Project project(sqliteHistory(files));
        Rehearser user;
        user.openOnThePage(project.path(), "700");
        user.run();
        QVERIFY2(user.verdict().contains("000 migrations passed"), qPrintable(user.verdict()));

        user.press(Qt::ALT | Qt::Key_Down);
        QCOMPARE(user.currentResult(), "701 m701");
        user.press(Qt::Key_Down);
        QCOMPARE(user.selection().migration()->id, "702");
        user.press(Qt::Key_Right);
        user.press(Qt::Key_Down);
        user.press(Qt::Key_Space);
        QCOMPARE(user.part<QPlainTextEdit>("Statement").toPlainText(), "INSERT INTO a VALUES (702)");

        user.press(QKeySequence::Find);
        user.type("(987)");
        QCOMPARE(user.rows(results), (QStringList{"987 m987", "INSERT INTO a VALUES (987)"}));
        user.press(Qt::Key_Down);
        user.press(Qt::Key_End);
        user.press(Qt::Key_Return);
        QCOMPARE(user.page(), page::source);
        QCOMPARE(user.selection().migration()->id, "987");
    }
};

MIGRASCOPE_TEST(DryRunPageTest)
#include "dry_run_page_test.moc"
