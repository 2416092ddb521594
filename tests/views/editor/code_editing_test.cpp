#include "tests/support/test_registry.h"
#include "tests/views/editor/editing.h"

#include <QClipboard>
#include <QRandomGenerator>

using namespace migrascope;
using namespace migrascope::testing;

class CodeEditingTest : public QObject {
    Q_OBJECT

private slots:
    void indentsAsTheUserTypes_data();

    void indentsAsTheUserTypes()
    {
        QFETCH(QString, file);
        QFETCH(QString, before);
        QFETCH(QString, keys);
        QFETCH(QString, after);
        LoneEditor lone(file, before);
        lone.type(keys);
        QCOMPARE(lone.marked(), after);
    }

    void shiftsABlockAsOneStep()
    {
        const QString before = "a (\n^  b,\n\n  c\n|)";
        LoneEditor lone("a.sql", before);
        lone.type("\t");
        QCOMPARE(lone.marked(), u"a (\n^    b,\n\n    c\n|)");
        QTest::keyClick(&lone.editor, Qt::Key_Backtab, Qt::ShiftModifier);
        QCOMPARE(lone.saved(), u"a (\nb,\n\nc\n)");
        QTest::keySequence(&lone.editor, QKeySequence::Undo);
        QTest::keySequence(&lone.editor, QKeySequence::Undo);
        QVERIFY(!lone.editor.draft()->isModified());
    }

    void togglesCommentsByLanguage();

    void keepsLineEndsAndSlipsNoSeparatorIn()
    {
        LoneEditor lone("a.sql", "a|\r\nb\r\n");
        QTest::keyClick(&lone.editor, Qt::Key_Return, Qt::ShiftModifier);
        QTest::keyClick(&lone.editor, Qt::Key_D, Qt::ControlModifier);
        QApplication::clipboard()->setText("x\ny\r\nz\rw");
        QTest::keySequence(&lone.editor, QKeySequence::Paste);
        QCOMPARE(lone.saved(), u"a\r\nx\r\ny\r\nz\r\nw\r\nb\r\n");
    }

    void carriesEveryCharacterThroughTheClipboard()
    {
        const QString odd = QStringLiteral("a\u00a0b\u2028c\u2029d\u202ee\ufefff\U0001f600\tg\n\ufeffh");
        LoneEditor lone("a.sql", odd);
        QTest::keySequence(&lone.editor, QKeySequence::SelectAll);
        QTest::keySequence(&lone.editor, QKeySequence::Cut);
        QCOMPARE(QApplication::clipboard()->text(), odd);
        QCOMPARE(lone.saved(), QString());
        QTest::keySequence(&lone.editor, QKeySequence::Paste);
        QCOMPARE(lone.saved(), odd);
        QCOMPARE(lone.editor.blockCount(), 2);
    }

    void goesHomeToTheTextAndThenToTheEdge()
    {
        LoneEditor lone("a.sql", "  ab|");
        QTest::keyClick(&lone.editor, Qt::Key_Home);
        QCOMPARE(lone.marked(), u"  |ab");
        QTest::keyClick(&lone.editor, Qt::Key_Home, Qt::ShiftModifier);
        QCOMPARE(lone.marked(), u"|  ^ab");
    }

    void matchesBracketsOutsideStringsAndComments()
    {
        LoneEditor lone("a.sql", "SELECT f|(')', /* ) */ (1)\n)");
        QCOMPARE(lone.editor.extraSelections().size(), 2);
        lone.editor.goToMatchingBracket();
        QCOMPARE(lone.marked(), u"SELECT f(')', /* ) */ (1)\n|)");
        lone.editor.goToMatchingBracket();
        QCOMPARE(lone.editor.textCursor().position(), 8);
    }

    void survivesAnyKeysAndUndoesThemAll()
    {
        const QList<QKeyCombination> moves{Qt::Key_Up,
                                           Qt::Key_Down,
                                           Qt::Key_Left,
                                           Qt::Key_Right,
                                           Qt::Key_End,
                                           Qt::Key_Delete,
                                           Qt::SHIFT | Qt::Key_Backtab,
                                           Qt::SHIFT | Qt::Key_Down,
                                           Qt::CTRL | Qt::Key_Z};
        const QString keys = "{}[]()\"'/*-: a\n\n\t\b";
        QRandomGenerator random(7);
        for (const char *file : {"a.sql", "a.toml", "a.json", "a.yaml"}) {
            LoneEditor lone(file, "|[a]\nb: (\n  {\n    c\n  }\n)\n[d]\ne:\n- [\n  f\n  ]\n");
            CodeEditor &editor = lone.editor;
            for (int step = 0; step < 600; ++step) {
                const int choice = random.bounded(20);
                if (choice < 8)
                    lone.type(keys.at(random.bounded(keys.size())));
                else if (const QKeyCombination move = moves.at(random.bounded(moves.size())); choice < 17)
                    QTest::keyClick(&editor, move.key(), move.keyboardModifiers());
                else if (choice == 17)
                    editor.foldAtCursor();
                else if (choice == 18)
                    editor.setAllFolded(random.bounded(2) == 0);
                else
                    editor.toggleComment();
                QVERIFY2(editor.textCursor().block().isVisible(), qPrintable(lone.marked()));
            }
            // Line by line, it has come to the colours that the whole text has.
            Highlighter::of(*editor.document()).finish();
            const LoneEditor fresh(file, lone.saved());
            for (QTextBlock line = editor.document()->begin(); line.isValid(); line = line.next()) {
                const QTextBlock same = fresh.editor.document()->findBlockByNumber(line.blockNumber());
                QVERIFY2(line.layout()->formats() == same.layout()->formats(), qPrintable(line.text()));
            }
            while (editor.document()->isUndoAvailable())
                editor.undo();
            QVERIFY(!lone.editor.draft()->isModified());
        }
    }

    void changesNothingInAFileThatCannotBeSaved()
    {
        LoneEditor lone("a.sql", {});
        lone.editor.setFile(SourceFile::fromBytes("b.sql", "  x\n")->asReadOnly("It is packed."), {});
        QApplication::clipboard()->setText("y");
        lone.type("a\n\t\b");
        lone.editor.toggleComment();
        QTest::keySequence(&lone.editor, QKeySequence::Paste);
        QCOMPARE(lone.saved(), u"  x\n");
    }
};

#ifndef Q_MOC_RUN
void CodeEditingTest::indentsAsTheUserTypes_data()
{
    for (const char *column : {"file", "before", "keys", "after"})
        QTest::addColumn<QString>(column);
    const auto row = [](const char *name, const QString &file, const QString &before, const QString &keys,
                        const QString &after) { QTest::newRow(name) << file << before << keys << after; };
    row("same level", "a.toml", "  a = 1|", "\n", "  a = 1\n  |");
    row("into and out of a bracket", "a.sql", "t |", "(\nid int\n)", "t (\n    id int\n)|");
    row("between brackets", "a.json", "{\n   \"a\": [|]\n}", "\n", "{\n   \"a\": [\n      |\n   ]\n}");
    row("with tabs", "a.sql", "a (\n\tb (|", "\n", "a (\n\tb (\n\t\t|");
    row("bracket before a comment", "a.sql", "a ( -- why|", "\n", "a ( -- why\n    |");
    row("bracket in a comment", "a.sql", "-- a (|", "\n", "-- a (\n|");
    row("no indentation left behind", "a.sql", "  a|", "\n\n", "  a\n\n  |");
    row("before a line", "a.sql", "  |a", "\n", "\n  |a");
    row("under a key", "a.yaml", "- args:|", "\n", "- args:\n    |");
    row("next key of an item", "a.yaml", "- type: x|", "\n", "- type: x\n  |");
    row("next item", "a.yaml", "a:\n  - id|", "\n", "a:\n  - id\n  |");
    row("tab to the next level", "a.sql", "a|", "\t", "a   |");
    row("no tabs in YAML", "a.yaml", "a: >\n\tb\n|", "\t", "a: >\n\tb\n    |");
    row("over a closing quote", "a.toml", R"(A = "|")", R"(x")", R"(A = "x"|)");
    row("before an opening quote", "a.json", R"([|"b"])", R"("a", )", R"(["a", |"b"])");
    row("back one level", "a.json", "[\n  [\n    |", "\b", "[\n  [\n  |");
    row("back one character", "a.json", "[  |", "\b", "[ |");
}

void CodeEditingTest::togglesCommentsByLanguage()
{
    LoneEditor sql("a.sql", "^  a\n\n    -- b|");
    sql.editor.toggleComment();
    QCOMPARE(sql.marked(), u"^  -- a\n\n  --   -- b|");
    sql.editor.toggleComment();
    QCOMPARE(sql.marked(), u"^  a\n\n    -- b|");

    LoneEditor toml("a.toml", "#a| = 1");
    toml.editor.toggleComment();
    QCOMPARE(toml.marked(), u"a| = 1");
    toml.editor.toggleComment();
    QCOMPARE(toml.marked(), u"# a| = 1");

    LoneEditor json("a.json", "[|]");
    json.editor.toggleComment();
    QCOMPARE(json.saved(), u"[]");
}
#endif

MIGRASCOPE_TEST(CodeEditingTest)
#include "code_editing_test.moc"
