#include "formats/rorm/authoring/vocabulary/skeletons.h"

#include "formats/document/toml_writer.h"
#include "formats/rorm/authoring/vocabulary/annotations.h"

namespace migrascope::rorm {

Node Skeletons::value(const Key &key) const
{
    constexpr int usualLength = 255;
    switch (key.content) {
    case Content::Number:
        return numberNode(1);
    case Content::Length:
        return numberNode(usualLength);
    case Content::Flag:
        return flagNode(false);
    case Content::Columns:
    case Content::Choices:
        return tomlTexts({QString()});
    case Content::Default:
        return defaultValue();
    case Content::Action:
        return textNode(actionNames().first());
    case Content::Table:
        return table(key.place);
    case Content::Replaced:
    case Content::Tables:
        return listNode({});
    default:
        return textNode({});
    }
}

Node Skeletons::defaultValue() const
{
    const Node::Kind kind = defaultKindFor(m_fieldType);
    return kind == Node::Kind::Integer   ? numberNode(0)
           : kind == Node::Kind::Real    ? tomlReal(0)
           : kind == Node::Kind::Boolean ? flagNode(false)
                                         : textNode({});
}

Node Skeletons::tableOf(const QList<Key> &keys) const
{
    std::vector<std::pair<QString, Node>> entries;
    for (const Key &key : keys) {
        if (key.isRequired || key.name == u"StructureSafe")
            entries.emplace_back(key.name, value(key));
    }
    return mapNode(entries);
}

Node Skeletons::table(Place place) const
{
    return tableOf(keysOf(place, {}, m_spelling));
}

Node Skeletons::ofType(Place place, const QString &type) const
{
    Node table = tableOf(QList{Key{"Type"}} + keysOfType(place, type, m_spelling));
    table.children.front().text = type;
    if (type == u"CreateModel") {
        Node key = field("id", "int64");
        key.children.back().children = {annotation(Annotation::Kind::AutoIncrement),
                                        annotation(Annotation::Kind::PrimaryKey)};
        table.children.back().children = {key};
    }
    return table;
}

Node Skeletons::field(const QString &name, const QString &type) const
{
    Node annotations = listNode({});
    if (const auto needed = annotationNeededBy(type))
        annotations.children.push_back(annotation(*needed));
    return mapNode({{"Name", textNode(name)}, {"Type", textNode(type)}, {"Annotations", annotations}});
}

std::optional<Annotation::Kind> annotationNeededBy(const QString &type)
{
    if (type == u"varchar")
        return Annotation::Kind::MaxLength;
    return type == u"choices" ? std::optional(Annotation::Kind::Choices) : std::nullopt;
}

} // namespace migrascope::rorm
