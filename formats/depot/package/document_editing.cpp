#include "formats/depot/package/document_editing.h"

#include "formats/depot/package/parse_document.h"
#include "formats/document/json_editing.h"
#include "formats/document/yaml_editing.h"
#include "formats/document/yaml_writing.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::depot {

EditResult editDocument(const SourceFilePtr &file, const NodeChange &change)
{
    const bool isBlank = file->text().trimmed().isEmpty();
    const Document document = isBlank ? Document() : parseDocument(file);
    if (document.error || !file->readError().isEmpty())
        return tl::make_unexpected(Tr::tr("%1 cannot be read, so mend its text first").arg(file->fileName()));
    const Node &written = document.root;
    Node wanted = written.exists() && written.kind != Node::Kind::Null ? written : listNode();
    change(wanted);
    if (isBlank)
        return Edit{.texts = {{Span::whole(file), writeDocument(file->path(), wanted, nullptr)}}};
    if (isJsonFile(file->path()))
        return Edit{.texts = jsonEdits(written, wanted, JsonStyle::of(written))};
    return yamlEdits(file, wanted).map([](const TextEdits &edits) { return Edit{.texts = edits}; });
}

EditResult editEntryAt(const Span &entry, const NodeChange &change)
{
    bool isFound = false;
    EditResult edit = editDocument(entry.file, [&](Node &root) {
        const auto item =
            std::ranges::find_if(root.children, [&](const Node &each) { return each.span.begin == entry.begin; });
        isFound = item != root.children.end();
        if (isFound)
            change(*item);
    });
    return isFound || !edit ? edit : tl::make_unexpected(Tr::tr("The entry cannot be found in its file"));
}

QString writeDocument(const QString &path, const Node &root, const SourceFilePtr &model)
{
    const Node example = model && isJsonFile(model->path()) == isJsonFile(path) ? parseDocument(model).root : Node();
    if (isJsonFile(path))
        return writeJson(root, example.exists() ? JsonStyle::of(example) : JsonStyle()) + u'\n';
    return writeYaml(root, YamlStyle::of(example));
}

Node expressionNode(const QString &expression)
{
    if (expression == u"true" || expression == u"false")
        return {.kind = Node::Kind::Boolean, .text = expression, .boolean = expression == u"true"};
    const qint64 number = expression.toLongLong();
    return QString::number(number) == expression ? numberNode(number) : textNode(expression);
}

Node *childOf(Node &map, const QString &key)
{
    const auto found = std::ranges::find(map.children.rbegin(), map.children.rend(), key, &Node::key);
    return found == map.children.rend() ? nullptr : &*found;
}

void setKey(Node &map, const QString &key, Node value, const QStringList &order)
{
    if (!map.isMap()) {
        map.kind = Node::Kind::Map;
        map.children.clear();
    }
    value.key = key;
    if (Node *old = childOf(map, key)) {
        value.keySpan = old->keySpan;
        value.span = old->span;
        *old = std::move(value);
        return;
    }
    const QStringList earlier = order.mid(0, std::max<qsizetype>(order.indexOf(key), 0));
    const auto last = std::ranges::find_if(map.children.rbegin(), map.children.rend(),
                                           [&](const Node &child) { return earlier.contains(child.key); });
    map.children.insert(last == map.children.rend() ? map.children.end() : last.base(), std::move(value));
}

void setEntryKey(Node &entry, const QString &key, Node value)
{
    setKey(entry, key, std::move(value),
           {"type", "target", "fromVersion", "toVersion", "source", "filter", "properties", "name", "dialect", "using",
            "sql"});
}

void removeKey(Node &map, const QString &key)
{
    std::erase_if(map.children, [&](const Node &child) { return child.key == key; });
}

} // namespace migrascope::depot
