#include "tests/support/disk.h"
#include "tests/support/test_registry.h"
#include "tests/views/editor/editing.h"

#include <QClipboard>
#include <QMenu>
#include <QScrollBar>
#include <QSignalSpy>
#include <QTabBar>
#include <QTextBlock>

using namespace migrascope;
using namespace migrascope::testing;

class SourceEditorTest : public QObject {
    Q_OBJECT

    Project m_shop{shopFiles()};

    static QStringList squiggled(const SourceEditor &editor)
    {
        QStringList texts;
        for (const QTextEdit::ExtraSelection &each : editor.extraSelections()) {
            if (each.format.underlineStyle() == QTextCharFormat::WaveUnderline)
                texts << each.cursor.selectedText();
        }
        return texts;
    }

private slots:
    void convertsOffsetsBothWays()
    {
        const SourceFilePtr file =
            SourceFile::fromBytes("a.sql", QStringLiteral("é X\r\n😀😀 X\r\u2029 X\n\ufeff X\n\nX").toUtf8());
        Draft draft(file);
        const QTextDocument &document = draft.document();
        QCOMPARE(document.blockCount(), file->lineCount());
        for (qsizetype offset = file->text().indexOf('X'); offset >= 0;
             offset = file->text().indexOf('X', offset + 1)) {
            const int position = draft.positionOf(static_cast<int>(offset));
            QCOMPARE(document.characterAt(position), u'X');
            QCOMPARE(draft.offsetOf(position), offset);
        }
    }

    void typesIntoTheDraftAndKeepsThePlaceInEachFile()
    {
        Writer writer(m_shop, "3");
        writer.type("-- x ");
        QVERIFY(writer.text().startsWith("-- x ALTER"));
        QVERIFY(writer.part<QTabBar>("Files: Up").tabText(0).endsWith(u'•'));
        writer.press(Qt::ALT | Qt::Key_Up);
        QCOMPARE(writer.up().textCursor().position(), 0);
        writer.press(Qt::ALT | Qt::Key_Down);
        QCOMPARE(writer.up().textCursor().position(), 5);
        writer.choose("Undo");
        QCOMPARE(writer.part<QTabBar>("Files: Up").tabText(0), u"3_widen_total.up.sql");
        writer.press(Qt::CTRL | Qt::Key_Y);
        QVERIFY(writer.text().startsWith("-- x ALTER"));
    }

    void keepsSquigglesOnTheirWordBetweenLoads()
    {
        Writer writer(m_shop, "3");
        const QStringList before = squiggled(writer.up());
        QVERIFY(before.join(u' ').contains(u"ghosts"));
        const OutlinePtr stale = writer.selection().outline;
        const SourceFilePtr loaded = writer.up().file();
        QTest::keyClick(&writer.up(), Qt::Key_Return);
        writer.type("  ");
        QCOMPARE(squiggled(writer.up()), before);
        writer.waitForLoad();
        QCOMPARE(squiggled(writer.up()), before);
        writer.up().setFile(loaded, {stale, 2});
        QCOMPARE(squiggled(writer.up()), before);
    }

    void marksAFoldThatHidesAProblem()
    {
        const Project project(Files{{"1_a.up.sql", "\nCREATE TABLE t (\n    a int REFERENCES ghosts\n);\n"}});
        Writer writer(project, "1");
        const QTextBlock header = writer.up().document()->findBlockByNumber(1);
        QVERIFY(!writer.up().marginOf(header).toolTip.contains(u"ghosts"));
        writer.choose("Fold All");
        QVERIFY(writer.up().marginOf(header).toolTip.contains(u"ghosts"));
    }

    void staysStillWhileTheTextIsReloaded()
    {
        const Project project(
            Files{{"1_a.up.sql", "SELECT 1;\n"}, {"1_a.down.sql", QByteArray("SELECT 2;\n").repeated(200)}});
        Writer writer(project, "1");
        SourceEditor &editor = writer.down();
        editor.setFocus();
        writer.press(QKeySequence::MoveToEndOfDocument);
        writer.press(Qt::Key_PageUp);
        const int scroll = editor.verticalScrollBar()->value();
        const QSignalSpy switches(&editor, &CodeView::documentShown);
        for (const QChar key : QString("DROP TABLE 'x; ")) {
            const OutlinePtr before = writer.selection().outline;
            writer.type(key);
            const int position = editor.textCursor().position();
            writer.waitForLoad();
            QVERIFY(writer.selection().outline != before);
            QCOMPARE(editor.textCursor().position(), position);
            QCOMPARE(editor.verticalScrollBar()->value(), scroll);
            QVERIFY(editor.hasFocus());
        }
        QVERIFY(scroll > 0);
        QVERIFY(switches.isEmpty());
        QCOMPARE(squiggled(editor).size(), 1);
    }

    void letsGoOfADraftThatCloses()
    {
        Writer writer(m_shop, "3");
        writer.type("x");
        writer.window().drafts().close(*writer.up().draft());
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        writer.type("y");
        QVERIFY(writer.up().document()->isEmpty());
        writer.press(Qt::ALT | Qt::Key_Up);
        QVERIFY(writer.text().startsWith("CREATE TABLE orders"));
    }

    void staysInAnEntryWhoseIdIsBeingTyped()
    {
        const Project project(Files{{"migrations.json", bytesAt(examplePath("catalog/migrations.json"))}});
        Writer writer(project, {});
        writer.press(Qt::ALT | Qt::Key_Up);
        const int entry = writer.selection().first;
        const QString id = writer.selection().migration()->id;
        writer.clickOn(id);
        const int position = writer.up().textCursor().position();
        for (const auto &[key, moved] : {std::pair{Qt::Key_X, 1}, std::pair{Qt::Key_Backspace, 0}}) {
            writer.press(key);
            writer.waitForLoad();
            QCOMPARE(writer.up().textCursor().position(), position + moved);
            QTRY_COMPARE(writer.selection().first, entry);
        }
    }

    void saysWhyAFileCannotBeEdited()
    {
        const Project project(Files{{"1_a.up.sql", "SELECT '\xef\xb7\xa0';\n"}});
        Writer writer(project, "1");
        writer.type("x");
        QVERIFY(!writer.up().draft()->isModified());
        QVERIFY(writer.notices().contains(writer.up().draft()->readOnlyReason()));
        QVERIFY(writer.notices().contains(u"cannot be edited"));
    }

    void leavesTheEditorByKeyboard()
    {
        Writer writer(m_shop, "3");
        writer.press(Qt::CTRL | Qt::Key_Tab);
        QVERIFY(writer.down().hasFocus());
        writer.press(Qt::Key_Escape);
        writer.press(Qt::SHIFT | Qt::Key_Backtab);
        QVERIFY(writer.up().hasFocus());
        QVERIFY(writer.window().drafts().modified().isEmpty());
    }

    void editsFromTheMenus()
    {
        Writer writer(m_shop, "3");
        writer.down().setFocus();
        writer.press(Qt::CTRL | Qt::Key_Slash);
        writer.press(Qt::CTRL | Qt::Key_BracketRight);
        QVERIFY(writer.down().toPlainText().startsWith(u"    -- ALTER"));
        writer.choose("Select All");
        writer.choose("Cut");
        writer.up().setFocus();
        writer.choose("Paste");
        QVERIFY(writer.text().startsWith("    -- ALTER TABLE orders DROP note"));
        QVERIFY(writer.down().document()->isEmpty());

        QContextMenuEvent request(QContextMenuEvent::Keyboard, {}, {});
        QCoreApplication::sendEvent(&writer.up(), &request);
        QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_F);
        QCOMPARE(QApplication::clipboard()->text(), m_shop.path("shop/3_widen_total.up.sql"));
    }

    void remembersTheZoom()
    {
        qreal usual = 0;
        {
            Writer writer(m_shop, "3");
            usual = writer.up().font().pointSizeF();
            writer.press(Qt::CTRL | Qt::Key_Equal);
            QVERIFY(writer.down().document()->defaultFont().pointSizeF() > usual);
        }
        Writer writer(m_shop, "3", false);
        QVERIFY(writer.up().document()->defaultFont().pointSizeF() > usual);
        writer.press(Qt::CTRL | Qt::Key_0);
        QCOMPARE(writer.up().font().pointSizeF(), usual);
    }

    void showsAProblemInAFileOfNoMigration()
    {
        const Project project(shopFiles() << std::pair{QString("wiki/migrascope.toml"), QByteArray("\ndialect = 7\n")});
        QSettings().clear();
        User user;
        user.open(project.path("wiki"));
        user.press(Qt::Key_F8);
        const auto &editor = user.part<SourceEditor>("Source: Up");
        QCOMPARE(editor.file()->fileName(), u"migrascope.toml");
        QCOMPARE(editor.textCursor().blockNumber(), 1);
        user.part("Source: Up").setFocus();
        user.press(Qt::Key_End);
        user.press(Qt::Key_Backspace);
        user.type("'sqlite'");
        user.waitForLoad();
        QCOMPARE(editor.file()->fileName(), u"migrascope.toml");
        QCOMPARE(squiggled(editor), QStringList());
    }
};

MIGRASCOPE_TEST(SourceEditorTest)
#include "source_editor_test.moc"
