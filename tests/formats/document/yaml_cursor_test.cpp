#include "formats/document/yaml_cursor.h"

#include "formats/document/document.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

/// `@` marks the cursor.
YamlCursor yamlCursorIn(QByteArray text)
{
    const auto offset = static_cast<int>(text.indexOf('@'));
    return yamlCursorAt(SourceFile::fromBytes("/a.yaml", text.remove(offset, 1)), offset);
}

QString yamlCursorText(const YamlCursor &cursor)
{
    if (cursor.place == YamlCursor::Place::Nowhere)
        return "nowhere";
    const QStringList places{"", "key", "value", "either"};
    return QString("%1 /%2 <%3> %4")
        .arg(places.at(static_cast<int>(cursor.place)), cursor.path.join('/'), cursor.typed,
             cursor.siblings().join(','))
        .trimmed();
}

} // namespace

class YamlCursorTest : public QObject {
    Q_OBJECT

private slots:
    void findsThePlace_data()
    {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("expected");
        const QList<std::pair<QByteArray, QString>> rows{
            {"@", "either / <>"},
            {"na@", "either / <na>"},
            {"a: 1\nna@\nb: 2\n", "key / <na> a,b"},
            {"na@\nb: 2\n", "key / <na> b"},
            {"a: 1\r\n@\r\nb: 2\r\n", "key / <> a,b"},
            {"n@ame: 1\n", "key / <n>"},
            {"a: @\nb: 2", "value /a <> b"},
            {"a:@", "value /a <>"},
            {"a: x@y # c\n", "value /a <x>"},
            {"a: x # c@\n", "nowhere"},
            {"# @\na: 1\n", "nowhere"},
            {"a:\n  @\nb: 1\n", "either /a <>"},
            {"a:\n  b: 1\n  @\nc: 1\n", "key /a <> b"},
            {"a:\n  b: 1\n@\nc: 1\n", "key / <> a,c"},
            {"a:\n- x\n- y@\n- z\nb: 1\n", "either /a/- <y> x,z"},
            {"a:\n- x\nb@\n", "key / <b> a"},
            {"- args:\n    ta@\n  type: t\n", "either /-/args <ta>"},
            {"- @\n  type: t\n", "key /- <> type"},
            {"- type: t\n@", "either / <>"},
            {"- type: t\n- @", "either /- <>"},
            {"---\n- a: &x\n    b: !t c@\n", "value /-/a/b <c>"},
            {"a: \"un@closed\nb: \"x\"\n", "value /a <un> b"},
            {"a: \"one\n  t@wo\"\nb: 1\n", "value /a <one\n  t> b"},
            {"a: |\n  x: 1\n  @\nb: 1\n", "value /a <x: 1\n  > b"},
            {"a: one\n  t@wo\nb: 1\n", "value /a <one\n  t> b"},
            {"- {a: 1, @}", "key /- <> a"},
            {"- {a: 1, b@, c: {d: 2}}", "key /- <b> a,c"},
            {"- {a: [x, @], b: 1}", "value /-/a/- <> x"},
            {"a: {b: @\nc: 1\n", "value /a/b <>"},
            {"a: [x\nc: @\n", "value /c <> a"},
            {R"([{"a": "b@"}])", "value /-/a <b>"},
        };
        for (const auto &[text, expected] : rows)
            QTest::newRow(text.toPercentEncoding(" :@-").constData()) << text << expected;
    }

    void findsThePlace()
    {
        QFETCH(QByteArray, text);
        QFETCH(QString, expected);
        QCOMPARE(yamlCursorText(yamlCursorIn(text)), expected);
    }

    void knowsWhatFollowsTheCursor()
    {
        const YamlCursor cursor = yamlCursorIn("- args:\n    role: @\n    table: {name: book}\n  type: drop\n");
        QCOMPARE(cursor.nodeAt(1)["type"].text, "drop");
        QCOMPARE(cursor.container()["table"]["name"].text, "book");
        QCOMPARE(cursor.indent, 4);
        QVERIFY(!cursor.needsSpace);
        QVERIFY(yamlCursorIn("a:@").needsSpace);
        QVERIFY(yamlCursorIn("a@: 1").hasColon);
    }

    void readsValidTextAsTheParserDoes()
    {
        const SourceFilePtr file = SourceFile::fromBytes(
            "/a.yaml", "# c\n- a:\n  - b: [x, {y: z}]\n    c: \"q\"\n  -\n    d: e\n  f: g\n- - h\n  - i\n");
        QCOMPARE(yamlCursorAt(file, 1).root.toJson(), parseYaml(file).root.toJson());
    }

    void endsOnAnyText()
    {
        const QList<QByteArray> pieces{"- ", "-", "a",  ": ", ":",  "\n", "\r", "  ", " ", "[", "]",   "{",
                                       "}",  ",", "\"", "'",  "\\", "|",  ">",  " #", "&", "!", "---", "\t"};
        const QString failure = counterexample(3000, [&] {
            QByteArray text;
            for (int count = draw(16); count > 0; --count)
                text += drawFrom(pieces);
            const SourceFilePtr file = SourceFile::fromBytes("/a.yaml", text);
            for (int offset = 0; offset <= text.size(); ++offset) {
                const YamlCursor cursor = yamlCursorAt(file, offset);
                if (cursor.word.begin > offset || cursor.word.end < offset || cursor.siblings().size() > text.size())
                    return QString::fromUtf8(text) + " at " + QString::number(offset);
            }
            return QString();
        });
        QCOMPARE(failure, QString());
        QVERIFY(yamlCursorIn(QByteArray(100'000, '[') + '@').path.size() <= maximumDocumentDepth);
    }
};

MIGRASCOPE_TEST(YamlCursorTest)
#include "yaml_cursor_test.moc"
