#include "formats/depot/package/property_reader.h"

#include "formats/depot/package/node_checks.h"
#include "formats/document/map_reader.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

/// The child that says which type a map stands for, as `array` does in `{array: string}`.
const Node *typeConstructorIn(const Node &map)
{
    for (const char *key : {"type", "array", "set", "map", "decimal"}) {
        if (map[key].exists())
            return &map[key];
    }
    return nullptr;
}

void readDecimal(const Node &parameters, PropertyType &type, Diagnostics &sink)
{
    type.base = PropertyType::Base::BuiltIn;
    type.name = "decimal";
    if (parameters.kind == Node::Kind::Null)
        return;
    MapReader reader(parameters, Tr::tr("a decimal type"), sink);
    const Node &precision = reader.optional("precision", Node::Kind::Integer);
    const Node &scale = reader.optional("scale", Node::Kind::Integer);
    reader.reportUnknownKeys(Severity::Warning);
    const std::pair<qint64, qint64> standard{38, 6};
    const std::pair size{precision.exists() ? precision.integer : standard.first,
                         scale.exists() ? scale.integer : standard.second};
    if (size != standard)
        type.name += QStringLiteral("(%1,%2)").arg(size.first).arg(size.second);
}

/// Says whether the type is marked as required.
bool readType(const Node &node, PropertyType &type, Diagnostics &sink)
{
    type.span = node.span;
    if (node.isText()) {
        const QString text = node.text.trimmed();
        type.name = text.endsWith(u'!') || text.endsWith(u'?') ? text.chopped(1) : text;
        type.base = builtInTypes().contains(type.name) ? PropertyType::Base::BuiltIn : PropertyType::Base::Named;
        return text.endsWith(u'!');
    }
    const Node *constructor = typeConstructorIn(node);
    if (!constructor) {
        sink << Diagnostic::error(rule::invalidSchema, node.span, Tr::tr("This is not a type"),
                                  Tr::tr(R"(Write a name such as "string", or a map such as "{array: string}".)"));
        return false;
    }
    const bool required = MapReader(node, {}, sink).optional("required", Node::Kind::Boolean).boolean;
    if (constructor->key == u"type")
        return readType(*constructor, type, sink) || required;
    if (constructor->key == u"decimal") {
        readDecimal(*constructor, type, sink);
    } else {
        const qsizetype level = type.containers.size();
        type.containers.append({constructor->key});
        const bool holdsRequired = readType(*constructor, type, sink);
        type.containers[level].holdsRequired = holdsRequired;
    }
    return required;
}

} // namespace

Property readProperty(const Node &node, Diagnostics &sink)
{
    Property property{.name = node.key, .span = spanWithKey(node)};
    if (!node.isMap()) {
        property.required = readType(node, property.type, sink);
        return property;
    }

    MapReader reader(node, Tr::tr("the property \"%1\"").arg(node.key), sink);
    const Node *constructor = typeConstructorIn(node);
    if (reader.required(constructor ? constructor->key : QStringLiteral("type")).exists())
        property.required = readType(node, property.type, sink);
    reader.optional("required");
    property.description = reader.optional("description").text;
    if (const Node &value = reader.optional("default"); value.exists())
        property.defaultValue = value.toJson();
    for (const char *key : {"expression", "immutable", "constraints", "visibility", "extensions"})
        reader.optional(key);
    reader.reportUnknownKeys(Severity::Warning);

    static const QStringList interpreted{"required", "description", "default"};
    for (const Node *child : distinctChildren(node, sink)) {
        if (child != constructor && !interpreted.contains(child->key))
            property.attributes.insert(child->key, attributeText(*child));
    }
    return property;
}

const QStringList &builtInTypes()
{
    static const QStringList types{"boolean", "integer",  "number", "decimal", "string",
                                   "date",    "datetime", "binary", "secret",  "any"};
    return types;
}

QString attributeText(const Node &node)
{
    return node.isText() ? node.text : node.toJson();
}

} // namespace migrascope::depot
