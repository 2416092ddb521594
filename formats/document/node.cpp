#include "formats/document/node.h"

#include "models/source/tr.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace migrascope {
namespace {

QString jsonString(const QString &text)
{
    const QByteArray list = QJsonDocument(QJsonArray{text}).toJson(QJsonDocument::Compact);
    return QString::fromUtf8(list.mid(1, list.size() - 2));
}

} // namespace

const Node &Node::operator[](QAnyStringView childKey) const
{
    static const Node missing;
    if (!isMap())
        return missing;
    const auto found = std::ranges::find_if(children.rbegin(), children.rend(), [&](const Node &child) {
        return QAnyStringView::equal(child.key, childKey);
    });
    return found == children.rend() ? missing : *found;
}

QString Node::toJson() const
{
    switch (kind) {
    case Kind::Missing:
    case Kind::Null:
        return "null";
    case Kind::Boolean:
        return boolean ? "true" : "false";
    case Kind::Integer:
        return QString::number(integer);
    case Kind::Real:
        return QString::number(real, 'g', QLocale::FloatingPointShortest);
    case Kind::Text:
        return jsonString(text);
    case Kind::List:
    case Kind::Map:
        break;
    }
    QStringList items;
    for (const Node &child : children)
        items << (isMap() ? jsonString(child.key) + ": " + child.toJson() : child.toJson());
    return isMap() ? '{' + items.join(", ") + '}' : '[' + items.join(", ") + ']';
}

Node textNode(const QString &text)
{
    return {.kind = Node::Kind::Text, .text = text};
}

Node flagNode(bool value)
{
    return {.kind = Node::Kind::Boolean, .text = value ? "true" : "false", .boolean = value};
}

Node numberNode(qint64 value)
{
    return {.kind = Node::Kind::Integer,
            .text = QString::number(value),
            .integer = value,
            .real = static_cast<double>(value)};
}

Node listNode(std::vector<Node> items)
{
    return {.kind = Node::Kind::List, .children = std::move(items)};
}

Node mapNode(const std::vector<std::pair<QString, Node>> &entries)
{
    Node map{.kind = Node::Kind::Map};
    for (const auto &[key, value] : entries)
        map.children.emplace_back(value).key = key;
    return map;
}

QString kindName(Node::Kind kind)
{
    switch (kind) {
    case Node::Kind::Boolean:
        return Tr::tr("true or false");
    case Node::Kind::Integer:
        return Tr::tr("a whole number");
    case Node::Kind::Real:
        return Tr::tr("a number");
    case Node::Kind::Text:
        return Tr::tr("a string");
    case Node::Kind::List:
        return Tr::tr("a list");
    case Node::Kind::Map:
        return Tr::tr("a set of keys and values");
    case Node::Kind::Missing:
    case Node::Kind::Null:
        break;
    }
    return Tr::tr("empty");
}

} // namespace migrascope
