#include "tests/support/test_registry.h"
#include "tests/views/user.h"
#include "views/theme/colors.h"

#include <QTextBlock>
#include <QToolTip>

using namespace migrascope;
using namespace migrascope::testing;

class SourceEditorTest : public QObject {
    Q_OBJECT

    static QStringList partsIn(Tone tone, const QString &fileName, const QByteArray &text)
    {
        Drafts drafts;
        SourceEditor editor({}, drafts);
        editor.setFile(SourceFile::fromBytes(fileName, text), {});
        QStringList parts;
        for (QTextBlock block = editor.document()->begin(); block.isValid(); block = block.next()) {
            for (const QTextLayout::FormatRange &range : block.layout()->formats()) {
                if (range.format.foreground().color() == colorOf(tone, editor.palette()))
                    parts << block.text().mid(range.start, range.length);
            }
        }
        return parts;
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

    void underlinesAProblemAndExplainsItOnHover()
    {
        const SourceFilePtr file = SourceFile::fromBytes("a.sql", QStringLiteral("-- é\r\n'😀' wrong;\r\n").toUtf8());
        const int begin = static_cast<int>(file->text().indexOf("wrong"));
        const Diagnostic diagnostic =
            Diagnostic::error(rule::syntax, {file, begin, begin + 5}, "<i>Bad</i>", QString("Mend it."));
        Drafts drafts;
        SourceEditor editor({}, drafts);
        editor.setFile(file, {Problem{&diagnostic}});
        editor.show();
        QVERIFY(QTest::qWaitForWindowExposed(&editor));
        const QTextEdit::ExtraSelection squiggle = editor.extraSelections().value(0);
        QCOMPARE(squiggle.cursor.selectedText(), u"wrong");
        QCOMPARE(editor.marksOnLine(1).size(), 1);

        const QPoint point = editor.cursorRect(squiggle.cursor).center();
        QHelpEvent hover(QEvent::ToolTip, point, editor.mapToGlobal(point));
        QCoreApplication::sendEvent(editor.viewport(), &hover);
        QVERIFY(QToolTip::text().contains("&lt;i&gt;Bad"));
        QVERIFY(QToolTip::text().contains("Mend it."));
        QToolTip::hideText();
    }

    void highlightsEachLanguage()
    {
        const QByteArray sql = "/* drop\nit */ select '--x', \"table\" -- it's\nfrom t";
        QCOMPARE(partsIn(Tone::Neutral, "a.sql", sql), QStringList({"/* drop", "it */", "-- it's"}));
        QCOMPARE(partsIn(Tone::Altered, "a.sql", sql), QStringList({"select", "from"}));
        QCOMPARE(partsIn(Tone::Good, "a.toml", "A = '''x\n#y'''\nB = \"#\" # z"),
                 QStringList({"'''x", "#y'''", "\"#\""}));
        QCOMPARE(partsIn(Tone::Altered, "a.json", "{\"k\\\"\": \"v:\"}"), QStringList{"\"k\\\"\""});
        QCOMPARE(partsIn(Tone::Altered, "a.yaml", "- type: a:b # c: d"), QStringList{"type"});
    }

    void typesIntoTheDraftAndKeepsThePlaceInEachFile()
    {
        const Project project(shopFiles());
        QSettings().clear();
        User user;
        user.open(project.path(), "3");
        user.press(Qt::CTRL | Qt::Key_2);
        auto &editor = user.part<SourceEditor>("Source: Up");
        editor.setFocus();
        user.type("-- x ");
        QVERIFY(editor.draft()->current()->text().startsWith("-- x ALTER"));
        QVERIFY(user.part<QTabBar>("Files: Up").tabText(0).endsWith(u'•'));
        user.press(Qt::ALT | Qt::Key_Up);
        QCOMPARE(editor.textCursor().position(), 0);
        user.press(Qt::ALT | Qt::Key_Down);
        QCOMPARE(editor.textCursor().position(), 5);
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
    }
};

MIGRASCOPE_TEST(SourceEditorTest)
#include "source_editor_test.moc"
