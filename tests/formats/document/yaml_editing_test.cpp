#include "formats/document/document.h"
#include "formats/document/yaml_editing.h"
#include "formats/document/yaml_writing.h"
#include "tests/support/test_registry.h"

#include <QTest>

using namespace migrascope;

class YamlEditingTest : public QObject {
    Q_OBJECT

    static Node unplaced(Node node)
    {
        node.span = node.keySpan = {};
        for (Node &child : node.children)
            child = unplaced(child);
        return node;
    }

    /// The path has keys and indexes between slashes. No value removes, and a step that is not there is added.
    static void change(Node &node, const QStringList &path, const QByteArray &json)
    {
        auto child = node.isList() ? node.children.begin() + path[0].toInt()
                                   : std::ranges::find(node.children, path[0], &Node::key);
        if (child == node.children.end())
            child = node.children.insert(child, Node{.key = node.isList() ? QString() : path[0]});
        if (path.size() > 1)
            return change(*child, path.mid(1), json);
        if (json.isEmpty()) {
            node.children.erase(child);
            return;
        }
        Node value = unplaced(parseJson(Span::whole(SourceFile::fromBytes("v.json", json))).root);
        std::tie(value.key, value.keySpan, value.span) = std::tie(child->key, child->keySpan, child->span);
        *child = value;
    }

    static void addEdit(const char *before, const char *path, const char *json, const char *after)
    {
        QTest::addRow("%s", (QByteArray(before).toPercentEncoding(" :{}[],") + ' ' + path + json).constData())
            << QByteArray(before) << QString(path) << QByteArray(json) << QByteArray(after);
    }

private slots:
    void edits_data();

    void edits()
    {
        QFETCH(const QByteArray, before);
        QFETCH(const QString, path);
        QFETCH(const QByteArray, json);
        QFETCH(const QByteArray, after);
        for (const QByteArray lineEnd : {"\n", "\r\n"}) {
            const SourceFilePtr file = SourceFile::fromBytes("a.yml", QByteArray(before).replace("\n", lineEnd));
            Node root = parseYaml(file).root;
            change(root, path.split('/'), json);
            const auto result = yamlEdits(file, root);
            QCOMPARE(result ? edited(file, *result).value()->text() : "refused",
                     QByteArray(after).replace("\n", before.contains('\n') ? lineEnd : "\n"));
        }
    }

    void quotesWhatPlainTextCannotHold()
    {
        for (const QString &text :
             QString("|a: b|a #b|- a|no|1.0|0x1F|null|~| a|a |'|\"'\\|a\tb|a\n\n|\x1b|*a|a:|é").split('|')) {
            const Node list{.kind = Node::Kind::List, .children = {Node{.kind = Node::Kind::Text, .text = text}}};
            for (const QString &yaml : {writeYaml(list), yamlInline(list, {}, true)})
                QCOMPARE(parseYaml(SourceFile::fromBytes("a.yml", yaml.toUtf8())).root.toJson(), list.toJson());
        }
    }
};

#ifndef Q_MOC_RUN
void YamlEditingTest::edits_data()
{
    QTest::addColumn<QByteArray>("before");
    QTest::addColumn<QString>("path");
    QTest::addColumn<QByteArray>("json");
    QTest::addColumn<QByteArray>("after");
    addEdit("a:  x  # c\nb: y\n", "a", R"("p: q")", "a:  \"p: q\"  # c\nb: y\n");
    addEdit("a: 'x'\n", "a", R"("y")", "a: 'y'\n");
    addEdit("a: # c\nb: y\n", "a", "1", "a: 1 # c\nb: y\n");
    addEdit("a: # c\nb: y\n", "a", R"({"k": 1})", "a: # c\n  k: 1\nb: y\n");
    addEdit("a: x # c\n", "a", R"("p\nq\n")", "a: | # c\n  p\n  q\n");
    addEdit("a: | # c\n    p\n    q\nb: 1\n", "a", R"("p\n\nr\n")", "a: | # c\n    p\n\n    r\nb: 1\n");
    addEdit("a: | # c\n    p\nb: 1\n", "a", "2", "a: 2 # c\nb: 1\n");
    addEdit("a: >-\n  p\n  q\n", "a", R"("r")", "a: >-\n  r\n");
    addEdit("- a:\n      k: 1 # c\n", "0/b", R"({"m": 2})", "- a:\n      k: 1 # c\n  b:\n      m: 2\n");
    addEdit("- a: 1\n  b:\n", "1", R"({"a": 2, "b": 3})", "- a: 1\n  b:\n\n- a: 2\n  b: 3\n");
    addEdit("- {a: 1}", "1", R"({"a": "x, y"})", "- {a: 1}\n- {a: \"x, y\"}");
    addEdit("# c\n[]\n", "0", R"({"a": 1, "b": 2})", "# c\n- a: 1\n  b: 2\n");
    addEdit("  []\n", "0", R"({"a": 1, "y": 2})", "  - a: 1\n    \"y\": 2\n");
    addEdit("{a: 1}\n", "b", "2", "{a: 1, b: 2}\n");
    addEdit("{\n  a: 1 # c\n}\n", "b", "2", "{\n  a: 1, # c\n  b: 2\n}\n");
    addEdit("{a: 1, b: 2}\n", "a", "", "{b: 2}\n");
    addEdit("{a: 1, b: 2}\n", "b", "", "{a: 1}\n");
    addEdit("[\n  1, # c\n  2\n]\n", "1", "", "[\n  1 # c\n]\n");
    addEdit("- a: 1\n  b: 2\n", "0/a", "", "- b: 2\n");
    addEdit("a: 1\n# c\nb: 2", "b", "", "a: 1\n# c");
    addEdit("- a: 1\n\n- a: 2\n\n- a: 3\n", "1", "", "- a: 1\n\n- a: 3\n");
    addEdit("- a: 1\n\n- a: 2\n", "0", "", "- a: 2\n");
    addEdit("# c\n- a: 1\n", "0", "", "# c\n[]\n");
    addEdit("a: # c\n  k: 1\nb: 2\n", "a/k", "", "a: {} # c\nb: 2\n");
    addEdit("a: &x 1\nb: *x\n", "b", "2", "a: &x 1\nb: 2\n");
    addEdit("a: &x 1\nb: *x\n", "a", "2", "refused");
    addEdit("a: &x {k: 1}\nb:\n  <<: *x\n  m: 2\n", "b/k", "3", "a: &x {k: 1}\nb:\n  <<: *x\n  m: 2\n  k: 3\n");
}
#endif

MIGRASCOPE_TEST(YamlEditingTest)
#include "yaml_editing_test.moc"
