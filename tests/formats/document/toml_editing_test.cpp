#include "formats/document/toml_cursor.h"
#include "formats/document/toml_editing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;

class TomlEditingTest : public QObject {
    Q_OBJECT

    using Change = std::function<void(TomlEditor &)>;

    /// A backtick stands for a double quote. A refusal comes back as its message.
    static QString changed(QString text, const Change &change)
    {
        const SourceFilePtr file = SourceFile::fromBytes("a.toml", text.replace('`', '"').toUtf8());
        TomlEditor editor(file);
        change(editor);
        const EditResult edit = editor.finish();
        return edit ? QString::fromUtf8(edited(file, edit->texts).value()->text()).replace('"', '`') : edit.error();
    }

    static Change setting(const TomlPath &path, const Node &value)
    {
        return [=](TomlEditor &editor) { editor.set(path, value); };
    }

    static Change inserting(const TomlPath &path, const Node &value)
    {
        return [=](TomlEditor &editor) { editor.insert(path, value); };
    }

    static Change removing(const TomlPath &path)
    {
        return [=](TomlEditor &editor) { editor.remove(path); };
    }

    static Change swapping(const TomlPath &path)
    {
        return [=](TomlEditor &editor) { editor.swapWithNext(path); };
    }

    static Node item(int number) { return mapNode({{"n", numberNode(number)}}); }

    /// The role, the path and what is typed, at the bar.
    static QString cursorIn(QString text)
    {
        const auto offset = static_cast<int>(text.toUtf8().indexOf('|'));
        const TomlCursor cursor =
            tomlCursorAt(SourceFile::fromBytes("a.toml", text.remove('|').replace('`', '"').toUtf8()), offset);
        QStringList steps;
        for (const TomlStep &step : cursor.path)
            steps << (step.isIndex() ? QString::number(step.index) : step.key);
        const QStringList roles{"nothing", "header", "key", "value"};
        return QString("%1 %2 <%3>").arg(roles.at(static_cast<int>(cursor.role)), steps.join('.'), cursor.typed);
    }

private slots:
    void keepsQuotesAndComments()
    {
        QCOMPARE(changed("[t]\na='x' # c\n", setting({"t", "a"}, textNode("y"))), "[t]\na='y' # c\n");
        QCOMPARE(changed("[t]\na='x'", setting({"t", "a"}, textNode("it's"))), "[t]\na=`it's`");
        QCOMPARE(changed("[t]\r\n a='x' # c\r\n", setting({"t", "b"}, textNode("y"))),
                 "[t]\r\n a='x' # c\r\n b='y'\r\n");
        QCOMPARE(changed("[t]\na = `x`", setting({"t", "a"}, textNode("1\n2"))), "[t]\na = ```\n1\n2```");
        QCOMPARE(changed("[t]\na.b = 1\nc = 2", setting({"t", "a", "d"}, tomlReal(2))),
                 "[t]\na.b = 1\na.d = 2.0\nc = 2");
        QCOMPARE(changed("[t]\na = [\n  `x`, # c\n  `y`\n]", setting({"t", "a"}, tomlTexts({"x", "z", "y"}))),
                 "[t]\na = [\n  `x`, # c\n  `z`,\n  `y`\n]");
    }

    void writesAnyText()
    {
        const QStringList texts{"\"",  QString(3, u'"'), "a\n\"",    "'''\n'",        "\\",
                                "\nx", "a\r\nb",         "\x01\x7f", "\xc3\xa9\t# x", "a\\\n b"};
        for (const QByteArray &old : QByteArrayList{"\"\"", "''", "'''x'''", R"("""x""")"}) {
            for (const QString &text : texts) {
                const SourceFilePtr file = SourceFile::fromBytes("a.toml", "[t]\r\na = " + old + "\r\n");
                TomlEditor editor(file);
                editor.set({"t", "a"}, textNode(text));
                const SourceFilePtr result = edited(file, editor.finish().value().texts).value();
                QCOMPARE(outlineToml(result).root["t"]["a"].text, text);
            }
        }
    }

    void addsItemsInTheStyleOfTheirList()
    {
        QCOMPARE(changed("[t]\nl = [] # c\nz = 1\n", inserting({"t", "l", 0}, item(1))),
                 "[t]\n# c\nz = 1\n\n[[t.l]]\nn = 1\n");
        QCOMPARE(changed("[t]\n  [[t.l]]\n    n = 1", inserting({"t", "l", 1}, item(2))),
                 "[t]\n  [[t.l]]\n    n = 1\n  [[t.l]]\n    n = 2");
        QCOMPARE(changed("[t]\nl = [{n = 1}]", inserting({"t", "l", 1}, item(2))), "[t]\nl = [{n = 1}, {n = 2}]");
        QCOMPARE(changed("[t]\nl = [\n\t{ n = 1 } # c\n]", inserting({"t", "l", 1}, item(2))),
                 "[t]\nl = [\n\t{ n = 1 }, # c\n\t{ n = 2 }\n]");
    }

    void movesAndRemovesItemsWithTheirComments()
    {
        const QString sections =
            "[t]\n\n# one\n[[t.l]]\nn = 1\n# after\n\n# loose\n\n# two\n[[t.l]]\nn = 2\n[t.l.m]\nx = 1";
        QCOMPARE(changed(sections, swapping({"t", "l", 0})),
                 "[t]\n\n# two\n[[t.l]]\nn = 2\n[t.l.m]\nx = 1\n\n# loose\n\n# one\n[[t.l]]\nn = 1\n# after");
        QCOMPARE(changed(sections, removing({"t", "l", 0})), "[t]\n\n# loose\n\n# two\n[[t.l]]\nn = 2\n[t.l.m]\nx = 1");
        QCOMPARE(changed("[t]\na = 1\n\n[[t.l]]\nn = 1\n", removing({"t", "l", 0})), "[t]\na = 1\nl = []\n");
        const QString list = "[t]\nl = [\n  # one\n  1, # first\n  2 # second\n]";
        QCOMPARE(changed(list, swapping({"t", "l", 0})), "[t]\nl = [\n  2, # second\n  # one\n  1 # first\n]");
        QCOMPARE(changed(list, removing({"t", "l", 1})), "[t]\nl = [\n  # one\n  1 # first\n]");
        QCOMPARE(changed("[t]\na = '''\n# text'''\n[[t.l]]\n[[t.l]]", removing({"t", "l", 0})),
                 "[t]\na = '''\n# text'''\n[[t.l]]");
    }

    void refusesWhatWouldChangeMore()
    {
        QVERIFY(changed("[[l]]\nn = 1\n[other]\n[l.m]\n[[l]]", removing({"l", 0})).contains("cannot be made safely"));
        QCOMPARE(changed("[t", setting({"t", "a"}, flagNode(true))), "a.toml is not valid TOML");
    }

    void findsTheCursorInBrokenText()
    {
        QCOMPARE(cursorIn("[[a]]\n[[a]]\n  |"), "key a.1 <>");
        QCOMPARE(cursorIn("[a]\nb.Na|"), "key a.b <Na>");
        QCOMPARE(cursorIn("[a]\nb = `x|\nc = 1"), "value a.b <x>");
        QCOMPARE(cursorIn("[a]\nb = [{c = 1}, {d = `x|, e = `y`}]"), "value a.b.1.d <x>");
        QCOMPARE(cursorIn("[a]\nb = [\n  1,\n  |\n]"), "value a.b.1 <>");
        QCOMPARE(cursorIn("[a]\nb = [1,\nc = |"), "value a.c <>");
        QCOMPARE(cursorIn("[a]\n[[a.|"), "header a <[[a.>");
        QCOMPARE(cursorIn("[a]\nb = 1 # c|"), "nothing  <>");
        QCOMPARE(cursorIn("a = " + QString(100000, '[') + "\nb = |"), "value b <>");
    }
};

MIGRASCOPE_TEST(TomlEditingTest)

#include "toml_editing_test.moc"
