#include "tests/support/test_registry.h"
#include "tests/views/user.h"
#include "views/changes/changes_page.h"
#include "views/changes/ddl_view.h"

#include <QClipboard>
#include <QFileDialog>
#include <QMenu>
#include <QSignalSpy>
#include <QTextBlock>

using namespace migrascope;
using namespace migrascope::testing;

class ChangesPageTest : public QObject {
    Q_OBJECT

    Project m_project{shopFiles()};
    std::unique_ptr<User> m_user;

    ChangesPage &page() { return *m_user->window().findChild<ChangesPage *>(); }
    DdlView &ddl() { return m_user->part<DdlView>("Side-by-side DDL"); }
    QString current() { return ddl().listing().describe(ddl().current()); }
    void settle() { QTRY_VERIFY_WITH_TIMEOUT(!page().isBusy(), 60'000); }

    QStringList entries()
    {
        QStringList texts;
        for (int entry = 0; entry < ddl().listing().size(); ++entry)
            texts << ddl().listing().describe(entry);
        return texts;
    }

    QPoint pointOn(const QString &text, int side)
    {
        const qsizetype entry = entries().indexOf(text);
        if (entry < 0)
            qFatal("%s is not among: %s", qPrintable(text), qPrintable(entries().join(u'\n')));
        return ddl().areaOf(static_cast<int>(entry), side).center();
    }

    QString lineAtCursor() { return m_user->part<SourceEditor>("Source: Up").textCursor().block().text().trimmed(); }

    void pickFromOpenMenu(const QString &start)
    {
        QMenu *menu = page().comparisonMenu();
        QTRY_VERIFY(menu->isVisible());
        const auto isWanted = [&] {
            return menu->activeAction() && menu->activeAction()->iconText().startsWith(start);
        };
        for (qsizetype left = menu->actions().size(); left > 0 && !isWanted(); --left)
            QTest::keyClick(menu, Qt::Key_Down);
        QVERIFY2(isWanted(), qPrintable(start));
        QTest::keyClick(menu, Qt::Key_Return);
    }

    void compareWith(const QString &start)
    {
        m_user->click(m_user->part("Compare with another history"));
        pickFromOpenMenu(start);
        settle();
    }

    void compareWithFolder(const QString &path)
    {
        compareWith("A Folder");
        QPointer<QFileDialog> dialog = page().findChild<QFileDialog *>();
        QTRY_VERIFY(dialog->isVisible());
        auto *name = dialog->findChild<QLineEdit *>("fileNameEdit");
        const QSignalSpy chosen(dialog, &QFileDialog::fileSelected);
        dialog->activateWindow();
        name->setFocus();
        QTRY_VERIFY(name->hasFocus());
        name->setText(path);
        QTest::keyClick(name, Qt::Key_Return);
        QTRY_VERIFY(!dialog);
        QCOMPARE(chosen.value(0).value(0).toString(), path);
        settle();
    }

    void activateWindow()
    {
        m_user->window().activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&m_user->window()));
    }

private slots:
    void init()
    {
        QSettings().clear();
        m_user = std::make_unique<User>();
        m_user->open(m_project.path(), "3");
    }

    void cleanup() { m_user.reset(); }

    void remembersTheForm()
    {
        QVERIFY(!ddl().isVisible());
        m_user->clickTab("Form of the diff", 1);
        m_user.reset();
        m_user = std::make_unique<User>();
        m_user->open(m_project.path(), "4");
        QVERIFY(ddl().isVisible());
        QCOMPARE(entries().first(), u"users → customers · table renamed");
        m_user->press(Qt::CTRL | Qt::SHIFT | Qt::Key_B);
        QVERIFY(m_user->part("Changes").isVisible() && !ddl().isVisible());
        QVERIFY(m_user->rows("Changes").contains("email"));
    }

    void stepsFromChangeToChangeInBothForms()
    {
        m_user->press(Qt::Key_F7);
        QCOMPARE(m_user->part<RowView>("Changes").currentRow()->cells[0].text, u"total");
        m_user->press(Qt::SHIFT | Qt::Key_F7);
        QCOMPARE(m_user->part<RowView>("Changes").currentRow()->cells[0].text, u"note");

        m_user->press(Qt::CTRL | Qt::SHIFT | Qt::Key_B);
        QVERIFY(ddl().hasFocus());
        m_user->press(Qt::ALT | Qt::Key_Down);
        m_user->press(Qt::Key_N);
        QCOMPARE(current(), u"- CREATE TABLE users ( · + CREATE TABLE customers (");
        m_user->click(m_user->part("Next change"));
        QCOMPARE(current(), u"- mail text NOT NULL, · + email text NOT NULL,");
        m_user->press(Qt::SHIFT | Qt::Key_F7);
        QVERIFY(m_user->label("changePosition").startsWith("1 of "));
    }

    void leadsFromEachSideOfALineToItsSource()
    {
        m_user->clickTab("Form of the diff", 1);
        const QString total = "- total integer NOT NULL, · + total bigint NOT NULL,";
        QTest::mouseClick(ddl().viewport(), Qt::LeftButton, {}, pointOn(total, afterSide));
        QTest::mouseDClick(ddl().viewport(), Qt::LeftButton, {}, pointOn(total, afterSide));
        QCOMPARE(lineAtCursor(), u"ALTER TABLE orders ALTER total TYPE bigint;");
        m_user->press(QKeySequence::Back);
        QCOMPARE(current(), total);
        m_user->press(Qt::Key_Left);
        m_user->press(Qt::Key_Return);
        QCOMPARE(lineAtCursor(), u"total integer NOT NULL");
        QCOMPARE(m_user->selection().first, 1);
    }

    void copiesTheLinesOfOneSide()
    {
        m_user->clickTab("Form of the diff", 1);
        QTest::mouseClick(ddl().viewport(), Qt::LeftButton, {}, pointOn("id bigint NOT NULL,", beforeSide));
        m_user->press(Qt::SHIFT | Qt::Key_Down);
        m_user->press(QKeySequence::Copy);
        QCOMPARE(QGuiApplication::clipboard()->text(), u"    id bigint NOT NULL,\n    total integer NOT NULL,\n");
        m_user->press(Qt::Key_Right);
        m_user->press(QKeySequence::Copy);
        QCOMPARE(QGuiApplication::clipboard()->text(), u"    id bigint NOT NULL,\n    total bigint NOT NULL,\n");
    }

    void opensAFoldAndCollapsesAnObject()
    {
        const Project wide({{"1_a.up.sql", "CREATE TABLE t (a int, b int, c int, d int, e int, f int);"},
                            {"2_b.up.sql", "ALTER TABLE t ADD g int;"},
                            {"migrascope.toml", "dialect = \"postgres\"\n"}});
        m_user->open(wide.path(), "2");
        m_user->clickTab("Form of the diff", 1);
        const QPoint fold = pointOn("4 unchanged lines", beforeSide);
        QTest::mouseClick(ddl().viewport(), Qt::LeftButton, {}, fold);
        QCOMPARE(current(), u"a integer,");
        m_user->press(Qt::Key_Home);
        m_user->press(Qt::Key_Space);
        QVERIFY(!entries().contains("+ g integer"));
        m_user->press(Qt::Key_Space);
        QVERIFY(entries().contains("+ g integer") && entries().contains("a integer,"));
    }

    void filtersAndTurnsRoundAsDdl()
    {
        m_user->clickTab("Form of the diff", 1);
        m_user->clickTab("Direction", 1);
        QVERIFY(entries().contains("- note text,"));
        m_user->clickRow("Migrations", "shop");
        m_user->press(QKeySequence::Find);
        m_user->type("orders.note");
        QCOMPARE(ddl().listing().pairs().size(), 1);
        m_user->type("s");
        QVERIFY(entries().isEmpty() && ddl().emptyText().contains("filter"));
    }

    void endsOnTheNewestOfManyLargeSelections()
    {
        Files files{{"migrascope.toml", "dialect = \"postgres\"\n"}};
        for (int i = 1; i <= 120; ++i)
            files.append({QString("%1_m.up.sql").arg(i), QString("CREATE TABLE t%1 (a int);").arg(i).toUtf8()});
        const Project large(files);
        m_user->open(large.path());
        m_user->clickTab("Form of the diff", 1);
        const OutlinePtr outline = m_user->selection().outline;
        for (int first = 0; first <= 20; ++first)
            m_user->window().navigator().select({outline, first, 119});
        QVERIFY(m_user->label("title").startsWith("From 21 m") && m_user->label("subtitle").endsWith("Comparing…"));
        settle();
        QCOMPARE(ddl().listing().pairs().size(), 100);
        QVERIFY(m_user->label("subtitle").contains("100 changes"));
        m_user->press(Qt::SHIFT | Qt::Key_F7);
        QCOMPARE(m_user->label("changePosition"), u"100 of 100");
        QVERIFY(ddl().viewport()->rect().contains(ddl().areaOf(ddl().current(), afterSide)));

        m_user->window().navigator().select(Selection::of(outline));
        m_user->window().navigator().select(Selection::of(outline, {4}));
        QVERIFY(!page().isBusy());
        QTest::qWait(200);
        QCOMPARE(entries().first(), u"t5 · table added");
    }

    void comparesWithAnOpenHistoryAndComesBack()
    {
        compareWith("wiki");
        activateWindow();
        QCOMPARE(m_user->label("title"), u"shop compared with wiki");
        const QAbstractItemModel &model = *m_user->part<RowView>("Changes").model();
        QCOMPARE(model.headerData(1, Qt::Horizontal), "shop at 3 widen_total");
        QCOMPARE(model.headerData(2, Qt::Horizontal), "wiki at 1 create_pages");
        m_user->clickRow("Changes", "pages");
        QCOMPARE(m_user->part<RowView>("Changes").currentRow()->cells[0].note, u"table only in wiki");
        m_user->press(Qt::Key_Return);
        QCOMPARE(lineAtCursor(), u"CREATE TABLE pages (id bigint);");
        m_user->press(QKeySequence::Back);

        m_user->clickTab("Form of the diff", 1);
        m_user->click(m_user->part("Swap sides"));
        m_user->press(Qt::ALT | Qt::Key_Down);
        settle();
        QCOMPARE(m_user->label("afterName"), u"shop at 4 rename_users");
        QVERIFY(entries().contains("+ CREATE TABLE customers ("));
        QVERIFY(page().exports().first().content().value().contains("pages"));
        m_user->press(Qt::Key_F7);
        m_user->press(Qt::Key_Escape);
        QCOMPARE(m_user->label("title"), u"4 rename_users");
        QCOMPARE(m_user->label("afterName"), u"After");
    }

    void comparesWithAHistoryOnDisk()
    {
        m_user->open(m_project.path() + "/wiki");
        const Project other({{"a/wiki/1_x.up.sql", "CREATE TABLE pages (id bigint, title text);"},
                             {"b/blog/1_x.up.sql", "CREATE TABLE posts (id bigint);"},
                             {"empty/readme.txt", ""}});
        compareWithFolder(other.path() + "/empty");
        QVERIFY(m_user->notices().contains("nothing to compare with"));
        compareWithFolder(m_project.path() + "/wiki");
        QVERIFY(m_user->notices().contains("selected history itself"));

        compareWithFolder(other.path() + "/a/wiki");
        activateWindow();
        QVERIFY2(m_user->label("title").endsWith("/wiki compared with a/wiki"),
                 qPrintable(m_user->label("title") + m_user->notices()));
        m_user->clickRow("Changes", "title");
        m_user->press(Qt::Key_Return);
        QCOMPARE(m_user->page(), QString(page::changes));
        m_user->press(Qt::Key_F5);
        m_user->waitForLoad();
        settle();
        QVERIFY(m_user->rows("Changes").contains("title"));

        compareWithFolder(other.path());
        pickFromOpenMenu(loadOutlinesAt(other.path()).last()->history().name);
        settle();
        QVERIFY(m_user->rows("Changes").contains("posts"));
        m_user->click(m_user->part("Stop comparing"));
        QCOMPARE(m_user->label("title"), u"1 create_pages");
    }

    void exportsWhatIsSelected()
    {
        const Exports up = page().exports();
        m_user->clickTab("Direction", 1);
        const Exports down = page().exports();
        QCOMPARE(up.at(0).fileName, u"shop-3-diff.md");
        QCOMPARE(down.at(1).fileName, u"shop-3-down-diff.sql");
        QVERIFY(up.at(0).content().value().contains("bigint"));
        QVERIFY(up.at(1).content().value().contains("ADD COLUMN note text"));
        QVERIFY(down.at(1).content().value().contains("DROP COLUMN note"));
    }
};

MIGRASCOPE_TEST(ChangesPageTest)
#include "changes_page_test.moc"
