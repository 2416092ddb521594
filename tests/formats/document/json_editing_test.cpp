#include "formats/document/document.h"
#include "formats/document/json_cursor.h"
#include "formats/document/json_editing.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

/// A backtick stands for a double quote.
SourceFilePtr jsonFile(QString text)
{
    return SourceFile::fromBytes("a.json", text.replace('`', '"').toUtf8());
}

Node parsedJson(const SourceFilePtr &file)
{
    return parseJson(Span::whole(file)).root;
}

QString jsonAfterEdits(const SourceFilePtr &file, const Node &wanted)
{
    const Node written = parsedJson(file);
    const auto result = edited(file, jsonEdits(written, wanted, JsonStyle::of(written)));
    return result ? QString::fromUtf8((*result)->text()).replace('"', '`') : result.error();
}

Node randomJson(int depth)
{
    const int kind = draw(depth == 0 ? 2 : 4);
    if (kind < 2)
        return kind == 0 ? flagNode(true) : textNode(drawFrom(QStringList{"", "a", "\"},\n", "é\\"}));
    Node value = kind == 2 ? listNode() : mapNode();
    for (int i = draw(4); i > 0; --i)
        value.children.emplace_back(randomJson(depth - 1)).key = QString::number(i);
    return value;
}

void changeJsonAtRandom(Node &value)
{
    std::vector<Node> &children = value.children;
    const int action = draw(5);
    if (value.isScalar())
        value.text += 'x';
    else if (children.empty() || action == 0)
        children.insert(children.begin() + draw(std::ssize(children) + 1), randomJson(2))->key = "new";
    else if (action == 1)
        children.erase(children.begin() + draw(std::ssize(children)));
    else if (action == 2)
        std::swap(children.front(), children.back());
    else if (action == 3)
        children.front().key += '"';
    else
        changeJsonAtRandom(children[draw(std::ssize(children))]);
}

} // namespace

class JsonEditingTest : public QObject {
    Q_OBJECT

private slots:
    void followsTheLayout_data()
    {
        QTest::addColumn<QString>("before");
        QTest::addColumn<QString>("wanted");
        QTest::addColumn<QString>("after");
        QTest::newRow("tabs") << "{\n\t`a`: 1.0\n}" << "{`a`: 1, `b`: [2]}"
                              << "{\n\t`a`: 1.0,\n\t`b`: [\n\t\t2\n\t]\n}";
        QTest::newRow("minified") << "{`a`:1}" << "{`a`: 1, `b`: [2, 3]}" << "{`a`:1,`b`:[2,3]}";
        QTest::newRow("padded") << "[\r\n { `a`: 1 }\r\n]" << "[{`a`: 1}, {`b`: 2}]"
                                << "[\r\n { `a`: 1 },\r\n { `b`: 2 }\r\n]";
        QTest::newRow("first removed") << "[1 , 2 , 3]" << "[2, 3]" << "[2 , 3]";
        QTest::newRow("last removed") << "[\n 1,\n 2\n]" << "[1]" << "[\n 1\n]";
        QTest::newRow("emptied") << "{`a`: [\n1\n]}" << "{`a`: []}" << "{`a`: []}";
        QTest::newRow("filled") << "{\n    `a`: {}\n}" << "{`a`: {`b`: 1}}"
                                << "{\n    `a`: {\n        `b`: 1\n    }\n}";
        QTest::newRow("escape kept") << "[`\\u0061`]" << "[`b`, `a`]" << "[`b`, `\\u0061`]";
    }

    void followsTheLayout()
    {
        QFETCH(QString, before);
        QFETCH(QString, wanted);
        QFETCH(QString, after);
        QCOMPARE(jsonAfterEdits(jsonFile(before), parsedJson(jsonFile(wanted))), after);
    }

    void anyChangeIsReadBack()
    {
        const auto property = []() -> QString {
            const JsonStyle style{.breaksLines = draw(3) > 0,
                                  .indent = drawFrom(QStringList{"  ", "\t", ""}),
                                  .keepsFlatListsOnOneLine = draw(2) == 0};
            const SourceFilePtr file = jsonFile(writeJson(listNode({randomJson(3), randomJson(3)}), style));
            Node wanted = parsedJson(file);
            for (int i = draw(3); i >= 0; --i)
                changeJsonAtRandom(wanted);
            const QString after = jsonAfterEdits(file, wanted);
            return parsedJson(jsonFile(after)).toJson() == wanted.toJson() ? QString() : file->text() + "\n" + after;
        };
        QCOMPARE(counterexample(1000, property), QString());
    }

    void findsTheCursor_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("found");
        QTest::newRow("empty map") << "{|}" << "key / ";
        QTest::newRow("open key") << "{`a`: {`ty|\n}}" << "key /a `ty";
        QTest::newRow("bare key") << "{`a`: 1, ty|p}" << "key / typ";
        QTest::newRow("no comma") << "{`a`: 1\n |\n}" << "key / ";
        QTest::newRow("no value") << "{`a`: |\n `b`: 1}" << "value /a ";
        QTest::newRow("open string in a line") << "{`a`: `x|, `b`: 1}" << "value /a `x";
        QTest::newRow("closed string") << "{`a`: [1, `x|y z`]}" << "value /a/1 `xy z`";
        QTest::newRow("next element") << "[{}, |]" << "value /1 ";
        QTest::newRow("cut off") << "{`a`: [{`b`: |" << "value /a/0/b ";
        QTest::newRow("after a value") << "{`a`: `x`| }" << "nowhere / ";
        QTest::newRow("before a map") << "{`a`: | {}}" << "nowhere /a ";
    }

    void findsTheCursor()
    {
        QFETCH(QString, text);
        QFETCH(QString, found);
        const auto offset = static_cast<int>(text.indexOf('|'));
        const JsonCursor cursor = JsonCursor::at(Span::whole(jsonFile(text.remove('|'))), offset);
        const QString place = QStringList{"nowhere", "key", "value"}.at(static_cast<int>(cursor.place));
        QCOMPARE(place + " /" + cursor.path.join('/') + ' ' + cursor.token.text().replace('"', '`'), found);
    }

    void theCursorIsInItsTokenInAnyText()
    {
        const auto property = []() -> QString {
            QString text;
            for (int i = draw(25); i > 0; --i)
                text += drawFrom(QStringList{"{", "}", "[", "]", "`", ":", ",", " ", "\n", "a", "\\", "1", "`k`:"});
            const int offset = draw(text.size() + 1);
            const Span token = JsonCursor::at(Span::whole(jsonFile(text)), offset).token;
            return token.begin <= offset && offset <= token.end && token.end <= text.size() ? QString() : text;
        };
        QCOMPARE(counterexample(5000, property), QString());
    }
};

MIGRASCOPE_TEST(JsonEditingTest)

#include "json_editing_test.moc"
