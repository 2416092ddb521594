#include "formats/revisium/schema/normalise.h"

#include "formats/revisium/schema/tree.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

int collationRank(QChar character)
{
    return character == u'_' ? 0 : character.toLower().unicode();
}

bool saysNothing(const Node &keyword)
{
    static const QStringList texts{"title", "description", "foreignKey", "pattern"};
    static const QStringList flags{"deprecated", "readOnly"};
    if (keyword.isText())
        return keyword.text.isEmpty() && texts.contains(keyword.key);
    return keyword.kind == Node::Kind::Boolean && !keyword.boolean && flags.contains(keyword.key);
}

void requireAllFields(Node &object)
{
    QStringList names = keysOf(object["properties"]);
    std::ranges::sort(names, precedesInRequired);
    Node required = makeNode(Node::Kind::List, object.span);
    for (const QString &name : names)
        required.children.push_back(makeNode(Node::Kind::Text, object.span, name));
    setChild(object, "required", std::move(required));
}

} // namespace

bool precedesInRequired(const QString &left, const QString &right)
{
    const auto [here, there] = std::ranges::mismatch(left, right, {}, collationRank, collationRank);
    if (there != right.end())
        return here == left.end() || collationRank(*here) < collationRank(*there);
    // On a tie lower case comes first, and it has the higher code.
    return here == left.end() && left > right;
}

void normalise(Node &schema)
{
    if (!schema.isMap())
        return;
    std::erase_if(schema.children, saysNothing);

    const QString type = schema["type"].text;
    if (type == u"string") {
        setChild(schema, "default", makeNode(Node::Kind::Text, schema.span));
    } else if (type == u"number") {
        setChild(schema, "default", makeNode(Node::Kind::Integer, schema.span, "0"));
    } else if (type == u"boolean") {
        setChild(schema, "default", makeNode(Node::Kind::Boolean, schema.span, "false"));
    } else if (Node *items = findChild(schema, "items")) {
        normalise(*items);
    } else if (Node *properties = findChild(schema, "properties")) {
        for (Node &field : properties->children)
            normalise(field);
        requireAllFields(schema);
    }
}

} // namespace migrascope::revisium
