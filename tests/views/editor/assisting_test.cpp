#include "tests/support/test_registry.h"
#include "tests/views/editor/editing.h"
#include "views/editor/gutter.h"

#include <QMenu>
#include <QScrollBar>
#include <QToolTip>

using namespace migrascope;
using namespace migrascope::testing;

class AssistingTest : public QObject {
    Q_OBJECT

    static constexpr auto slips = "ALTER TABLE orders ADD a text;\nALTER TABLE ordres ADD b text;\n"
                                  "ALTER TABLE ordres ADD c text;\n";
    static constexpr auto secondMended = "ALTER TABLE ordres ADD b text;\nALTER TABLE orders ADD c text;\n";
    Project m_project{
        Files{{"migrascope.toml", "dialect = \"postgres\"\n"},
              {"1_a.up.sql", "CREATE TABLE users (id int);\nCREATE TABLE orders (\"<i>total\" numeric);\n"},
              {"2_b.up.sql", slips}}};

    static void hover(Writer &writer, const QString &word)
    {
        const QPoint point = writer.pointOf(word);
        QHelpEvent help(QEvent::ToolTip, point, writer.up().viewport()->mapToGlobal(point));
        QCoreApplication::sendEvent(writer.up().viewport(), &help);
    }

    static void takeFirstFix(Writer &writer)
    {
        QTRY_VERIFY_WITH_TIMEOUT(QApplication::activePopupWidget(), 20'000);
        auto *menu = qobject_cast<QMenu *>(QApplication::activePopupWidget());
        QVERIFY(menu->actions().first()->text().contains(u"\"orders\""));
        if (!menu->activeAction())
            QTest::keyClick(menu, Qt::Key_Down);
        QTest::keyClick(menu, Qt::Key_Return);
        // With no window manager, a menu keeps the activation.
        writer.window().activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&writer.window()));
    }

    static void pickLastProblem(Writer &writer)
    {
        auto &problems = writer.part<RowView>("Problems");
        QVERIFY(problems.selectRow(
            [](const Row &row) { return !row.diagnostic->fixes.isEmpty() && row.diagnostic->span.start().line == 3; }));
    }

private slots:
    void cleanup() { QToolTip::hideText(); }

    void explainsATableAsPlainText()
    {
        Writer writer(m_project, "2");
        hover(writer, "orders");
        QTRY_VERIFY(QToolTip::text().contains(u"&lt;i&gt;total"));
        QVERIFY(QToolTip::text().contains(u"Made in 1 a."));
    }

    void explainsAProblemByMouseAndByKeyboard()
    {
        Writer writer(m_project, "2");
        hover(writer, "ordres");
        QTRY_VERIFY(QToolTip::text().contains(u"unknown-table"));
        QVERIFY(QToolTip::text().contains(u"Quick fix"));
        writer.press(Qt::Key_Down);
        QTRY_VERIFY(!QToolTip::isVisible());
        writer.press(Qt::CTRL | Qt::Key_I);
        QTRY_VERIFY(QToolTip::isVisible() && QToolTip::text().contains(u"unknown-table"));
    }

    void goesToADefinitionAndBack()
    {
        Writer writer(m_project, "2");
        for (const bool byMouse : {false, true}) {
            writer.clickOn("ders", byMouse ? Qt::ControlModifier : Qt::NoModifier);
            if (!byMouse)
                writer.press(Qt::Key_F12);
            QTRY_COMPARE(writer.label("title"), u"1 a");
            QCOMPARE(writer.up().textCursor().blockNumber(), 1);
            QVERIFY(writer.up().hasFocus());
            writer.press(QKeySequence::Back);
            QCOMPARE(writer.label("title"), u"2 b");
            QCOMPARE(writer.up().textCursor().position(), QByteArray(slips).indexOf("ders"));
        }
    }

    void fixesTextThatIsNotLoadedYet()
    {
        Writer writer(m_project, "2");
        writer.clickOn("c text");
        writer.type("x");
        QTest::keyClick(writer.window().windowHandle(), Qt::Key_Period, Qt::ControlModifier);
        takeFirstFix(writer);
        QTRY_VERIFY(writer.text().endsWith("ordres ADD b text;\nALTER TABLE orders ADD xc text;\n"));
        writer.press(QKeySequence::Undo);
        QVERIFY(writer.text().endsWith("ordres ADD xc text;\n"));
    }

    void saysSoWhereThereIsNoFixAndKeepsTheKeys()
    {
        Writer writer(m_project, "2");
        writer.press(Qt::CTRL | Qt::Key_Period);
        QTRY_VERIFY(QToolTip::text().contains(u"No quick fix"));
        QVERIFY(!QApplication::activePopupWidget());
    }

    void fixesFromTheGutter()
    {
        Writer writer(m_project, "2");
        QTest::mouseClick(writer.up().findChild<Gutter *>(), Qt::LeftButton, {}, {8, writer.pointOf("c text").y()});
        takeFirstFix(writer);
        QTRY_VERIFY(writer.text().endsWith(secondMended));
    }

    void fixesTheSameProblemFromAStaleContextMenu()
    {
        Writer writer(m_project, "2");
        QTest::keyClick(&writer.up(), Qt::Key_Return);
        const QPoint point = writer.pointOf("c text");
        QContextMenuEvent request(QContextMenuEvent::Mouse, point, writer.up().viewport()->mapToGlobal(point));
        QCoreApplication::sendEvent(writer.up().viewport(), &request);
        takeFirstFix(writer);
        QTRY_VERIFY(writer.text().endsWith(secondMended));
    }

    void fixesFromTheProblemsPanel()
    {
        Writer writer(m_project, "1");
        writer.press(Qt::CTRL | Qt::Key_1);
        auto &problems = writer.part<RowView>("Problems");
        pickLastProblem(writer);
        const QModelIndex link = problems.currentIndex().siblingAtColumn(1);
        QCOMPARE(link.data().toString(), u"Fix…");
        QTest::mouseClick(problems.viewport(), Qt::LeftButton, {}, problems.visualRect(link).center());
        takeFirstFix(writer);
        QCOMPARE(writer.page(), QString(page::source));
        QTRY_VERIFY(writer.text().endsWith(secondMended));

        problems.setFocus();
        writer.press(QKeySequence::Undo);
        QCOMPARE(writer.text(), slips);
        writer.waitForLoad();
        pickLastProblem(writer);
        writer.press(Qt::ALT | Qt::Key_Return);
        takeFirstFix(writer);
        QTRY_VERIFY(writer.text().endsWith(secondMended));
    }

    void keepsThePlaceInTheProblemsThroughAReload()
    {
        const Project project(Files{{"1_a.up.sql", "\n\n" + QByteArray("DROP TABLE ghosts;\n").repeated(40)}});
        Writer writer(project, "1");
        writer.press(Qt::Key_Down);
        auto &problems = writer.part<RowView>("Problems");
        problems.setCurrentIndex(problems.rows().index(20, 0));
        const int scroll = problems.verticalScrollBar()->value();
        QVERIFY(scroll > 0);
        writer.type("-- x");
        writer.waitForLoad();
        QCOMPARE(problems.currentIndex().row(), 20);
        QCOMPARE(problems.verticalScrollBar()->value(), scroll);
    }
};

MIGRASCOPE_TEST(AssistingTest)
#include "assisting_test.moc"
