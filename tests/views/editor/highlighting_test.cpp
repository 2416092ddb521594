#include "tests/support/test_registry.h"
#include "tests/views/editor/editing.h"
#include "views/editor/builtin_styler.h"
#include "views/editor/folding.h"
#include "views/editor/gutter.h"
#include "views/theme/colors.h"

using namespace migrascope;
using namespace migrascope::testing;

class HighlightingTest : public QObject {
    Q_OBJECT

    static QStringList builtinPartsIn(Tone tone, const QString &fileName, const QString &text)
    {
        BuiltinStyler styler(Syntax::of(fileName), {});
        QStringList parts;
        LineStyle style;
        for (const QString &line : text.split(u'\n')) {
            style = styler.style(line, style.state);
            for (const QTextLayout::FormatRange &range : std::as_const(style.formats)) {
                if (range.format.foreground().color() == colorOf(tone, {}))
                    parts << line.mid(range.start, range.length);
            }
        }
        return parts;
    }

    static QTextCharFormat formatAtCursor(const LoneEditor &lone)
    {
        const QTextCursor cursor = lone.editor.textCursor();
        for (const QTextLayout::FormatRange &range : cursor.block().layout()->formats()) {
            if (cursor.positionInBlock() >= range.start && cursor.positionInBlock() < range.start + range.length)
                return range.format;
        }
        return {};
    }

    static bool isCursorInProse(const LoneEditor &lone)
    {
        return isInProse(lone.editor.textCursor().block(), lone.editor.textCursor().positionInBlock());
    }

    static QString linesInSight(const LoneEditor &lone)
    {
        QStringList lines;
        lone.editor.forEachVisibleBlock([&](const QTextBlock &line, const QRect &) { lines << line.text(); });
        return lines.join(u'\n');
    }

    static void clickFoldArrow(LoneEditor &lone)
    {
        auto *gutter = lone.editor.findChild<Gutter *>();
        QTest::mouseClick(gutter, Qt::LeftButton, {}, {gutter->width() - 8, lone.editor.cursorRect().center().y()});
    }

private slots:
    void usesKf6WhereItIsExpected()
    {
        if (qEnvironmentVariable("MIGRASCOPE_EXPECT_KF6") != u"1")
            QSKIP("MIGRASCOPE_EXPECT_KF6 is not 1.");
        QVERIFY2(highlighterName().startsWith(u"KSyntaxHighlighting 6."), qPrintable(highlighterName()));
    }

    void stylesEachLanguageWithTheStandIn()
    {
        const QString sql = "/* drop\nit */ select '--x', \"table\" -- it's\nfrom t";
        QCOMPARE(builtinPartsIn(Tone::Neutral, "a.sql", sql), QStringList({"/* drop", "it */", "-- it's"}));
        QCOMPARE(builtinPartsIn(Tone::Altered, "a.sql", sql), QStringList({"select", "from"}));
        QCOMPARE(builtinPartsIn(Tone::Good, "a.toml", "A = '''x\n#y'''\nB = \"#\" # z"),
                 QStringList({"'''x", "#y'''", "\"#\""}));
        QCOMPARE(builtinPartsIn(Tone::Altered, "a.json", "{\"k\\\"\": \"v:\"}"), QStringList{"\"k\\\"\""});
        QCOMPARE(builtinPartsIn(Tone::Altered, "a.yaml", "- type: a:b # c: d"), QStringList{"type"});
    }

    void coloursStringsReadablyInLightAndDark()
    {
        for (const auto &[file, text] : {std::pair{"a.sql", "SELECT 'a|b'"}, std::pair{"a.toml", "A = \"a|b\""},
                                         std::pair{"a.json", "[\"a|b\"]"}, std::pair{"a.yaml", "a: \"a|b\""}}) {
            LoneEditor lone(file, text);
            QVERIFY2(isCursorInProse(lone), file);
            const QColor onLight = formatAtCursor(lone).foreground().color();
            QPalette dark;
            dark.setColor(QPalette::Base, Qt::black);
            dark.setColor(QPalette::Text, Qt::white);
            lone.editor.setPalette(dark);
            QVERIFY2(formatAtCursor(lone).foreground().color().lightness() > onLight.lightness(), file);
            QVERIFY(!lone.editor.document()->isUndoAvailable());
            lone.editor.setSyntax({});
            QVERIFY(lone.editor.document()->begin().layout()->formats().isEmpty());
        }
    }

    void knowsTheDialect()
    {
        QVERIFY(isCursorInProse(LoneEditor("a.sql", "# a|b", Dialect::MySql)));
        QVERIFY(isCursorInProse(LoneEditor("a.sql", "SELECT 'a\\' |b'", Dialect::MySql)));
        QVERIFY(!isCursorInProse(LoneEditor("a.sql", "SELECT 'a\\' |b", Dialect::Postgres)));
        QVERIFY(!isCursorInProse(LoneEditor("a.sql", "SELECT 'a\\' |b", Dialect::Sqlite)));
    }

    void followsAnEditToTheEndOfALargeFile()
    {
        LoneEditor lone("a.sql", u'|' + QString("SELECT 1;\n").repeated(5000) + "last");
        const auto endsInComment = [&] { return isInProse(lone.editor.document()->lastBlock(), 0); };
        QVERIFY(!endsInComment());
        QTest::keyClicks(&lone.editor, "/*");
        QTRY_VERIFY_WITH_TIMEOUT(endsInComment(), 120'000);
        QTest::keyClicks(&lone.editor, " */");
        QTRY_VERIFY_WITH_TIMEOUT(!endsInComment(), 120'000);
    }

    void foldsEachLanguage_data()
    {
        for (const char *column : {"file", "text", "folded"})
            QTest::addColumn<QString>(column);
        const auto row = [](const char *name, const QString &file, const QString &text, const QString &folded) {
            QTest::newRow(name) << file << text << folded;
        };
        row("brackets", "a.sql", "|CREATE TABLE t (\n  a int,\n  b int\n);\nx", "CREATE TABLE t (\n);\nx");
        row("comment", "a.sql", "|/* a\nb\nc */\nx", "/* a\nc */\nx");
        row("object", "a.json", "[\n|{\n\"a\": \"}\",\n\"b\": {}\n},\n1]", "[\n{\n},\n1]");
        row("table with its own", "a.toml", "|[[a.b]]\nx = 1\n\n[[a.b.c]]\ny = 2\n\n[[a.b]]", "[[a.b]]\n\n[[a.b]]");
        row("list under its key", "a.yaml", "|a:\n- b: 1\n  c: 2\nd: 3", "a:\nd: 3");
    }

    void foldsEachLanguage()
    {
        QFETCH(QString, file);
        QFETCH(QString, text);
        QFETCH(QString, folded);
        LoneEditor lone(file, text);
        clickFoldArrow(lone);
        QCOMPARE(linesInSight(lone), folded);
        QVERIFY(!lone.editor.draft()->isModified());
        clickFoldArrow(lone);
        QCOMPARE(linesInSight(lone), lone.saved());
    }

    void neverEditsOrHidesTheCursorInAFold()
    {
        LoneEditor lone("a.json", "[\n{\n|1\n},\n{\n2\n}\n]");
        lone.editor.setAllFolded(true);
        QCOMPARE(linesInSight(lone), u"[\n{\n},\n{\n}\n]");
        QCOMPARE(lone.editor.textCursor().blockNumber(), 1);
        QTest::keyClick(&lone.editor, Qt::Key_Down);
        QCOMPARE(lone.editor.textCursor().blockNumber(), 3);

        Draft &draft = *lone.editor.draft();
        draft.change(draft.current()->withText("[\n{\n1\n},\n{\n22\n}\n]"));
        QCOMPARE(linesInSight(lone), u"[\n{\n},\n{\n22\n}\n]");
        QTest::keyClick(&lone.editor, Qt::Key_Home);
        QTest::keyClick(&lone.editor, Qt::Key_Backspace);
        QCOMPARE(linesInSight(lone), lone.saved());

        lone.editor.setTextCursor(lone.editor.cursorOver(11, 11));
        lone.editor.foldAtCursor();
        QVERIFY(isFolded(lone.editor.textCursor().block()));
        lone.type("\n");
        QCOMPARE(linesInSight(lone), lone.saved());
    }
};

MIGRASCOPE_TEST(HighlightingTest)
#include "highlighting_test.moc"
