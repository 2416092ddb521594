#include "formats/revisium/schema/tree.h"

#include <QHash>

#include <algorithm>

namespace migrascope::revisium {
namespace {

template <typename Value>
Value *descend(Value &root, const Path &path)
{
    Value *at = &root;
    for (const QString &token : path) {
        const size_t index = at->isMap() ? std::ranges::find(at->children, token, &Node::key) - at->children.begin()
                                         : token.toULongLong();
        if (index >= at->children.size() || (at->isList() && QString::number(index) != token))
            return nullptr;
        at = &at->children[index];
    }
    return at;
}

} // namespace

Node *findChild(Node &map, const QString &key)
{
    const auto found = std::ranges::find(map.children, key, &Node::key);
    return map.isMap() && found != map.children.end() ? &*found : nullptr;
}

Node *findNode(Node &root, const Path &path)
{
    return descend(root, path);
}

const Node &nodeAt(const Node &root, const Path &path)
{
    static const Node missing;
    const Node *found = descend(root, path);
    return found ? *found : missing;
}

void setChild(Node &map, const QString &key, Node value)
{
    value.key = key;
    if (!value.keySpan.isValid())
        value.keySpan = value.span;
    if (Node *existing = findChild(map, key))
        *existing = std::move(value);
    else
        map.children.push_back(std::move(value));
}

void removeChild(Node &map, const QString &key)
{
    std::erase_if(map.children, [&](const Node &child) { return child.key == key; });
}

QStringList keysOf(const Node &map)
{
    QStringList keys;
    if (map.isMap())
        std::ranges::transform(map.children, std::back_inserter(keys), &Node::key);
    return keys;
}

QStringList textsOf(const Node &list)
{
    QStringList texts;
    for (const Node &item : list.children) {
        if (item.isText())
            texts.append(item.text);
    }
    return texts;
}

Node makeNode(Node::Kind kind, const Span &span, const QString &text)
{
    return {.kind = kind, .span = span, .text = text};
}

void dropRepeatedKeys(Node &value)
{
    for (Node &child : value.children)
        dropRepeatedKeys(child);
    if (!value.isMap())
        return;

    QHash<QString, size_t> places;
    std::vector<Node> kept;
    kept.reserve(value.children.size());
    for (Node &child : value.children) {
        const size_t place = places.value(child.key, kept.size());
        places.insert(child.key, place);
        if (place == kept.size())
            kept.emplace_back();
        kept[place] = std::move(child);
    }
    value.children = std::move(kept);
}

bool isSameValue(const Node &left, const Node &right)
{
    if (left.isNumber() && right.isNumber())
        return left.real == right.real;
    if (left.kind != right.kind || left.children.size() != right.children.size())
        return false;
    if (left.isList())
        return std::ranges::equal(left.children, right.children, isSameValue);
    if (left.isMap())
        return std::ranges::all_of(left.children, [&](const Node &each) { return isSameValue(each, right[each.key]); });
    return left.isText() ? left.text == right.text : left.boolean == right.boolean;
}

bool startsWith(const Path &path, const Path &prefix)
{
    return path.size() >= prefix.size() && std::equal(prefix.begin(), prefix.end(), path.begin());
}

} // namespace migrascope::revisium
