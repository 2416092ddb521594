#include "formats/revisium/runbook/fields.h"

#include "formats/revisium/schema/keywords.h"

#include <QHash>

#include <cmath>

namespace migrascope::revisium {
namespace {

Node makeFileSchema()
{
    Node properties = mapNode();
    for (const char *name : {"status", "fileId", "url", "fileName", "hash", "extension", "mimeType"})
        setChild(properties, name, mapNode({{"type", textNode("string")}}));
    for (const char *name : {"size", "width", "height"})
        setChild(properties, name, mapNode({{"type", textNode("number")}}));
    Node required = listNode();
    for (const Node &property : properties.children)
        required.children.push_back(textNode(property.key));
    return mapNode({{"type", textNode("object")},
                    {"properties", properties},
                    {"required", required},
                    {"additionalProperties", flagNode(false)}});
}

} // namespace

FieldKind fieldKindOf(const Node &field)
{
    using enum FieldKind;
    static const QHash<QString, FieldKind> kinds{{"string", Text},     {"number", Number}, {"integer", Integer},
                                                 {"boolean", Boolean}, {"object", Object}, {"array", List}};
    const Node &schema = expanded(field);
    return kinds.value(typeNameOf(schema), systemSchemaName(schema["$ref"].text).isEmpty() ? Any : Text);
}

Storage storageOf(FieldKind kind)
{
    switch (kind) {
    case FieldKind::Text:
        return Storage::Text;
    case FieldKind::Number:
        return Storage::Number;
    case FieldKind::Integer:
        return Storage::Integer;
    case FieldKind::Boolean:
        return Storage::Boolean;
    default:
        return Storage::Json;
    }
}

const Node &expanded(const Node &field)
{
    static const Node file = makeFileSchema();
    return systemSchemaName(field["$ref"].text) == u"file" ? file : field;
}

QList<Path> columnPathsOf(const Node &document)
{
    if (typeNameOf(document) != u"object")
        return {Path()};
    QList<Path> paths;
    for (const QString &name : keysOf(document["properties"]))
        paths.append({"properties", name});
    return paths;
}

bool isRequiredAt(const Node &document, const Path &path)
{
    const Node &field = nodeAt(document, path);
    if (!field.exists() || textsOf(field["type"]).contains("null"))
        return false;
    const bool isProperty = path.size() >= 2 && path[path.size() - 2] == u"properties";
    return !isProperty || textsOf(nodeAt(document, path.first(path.size() - 2))["required"]).contains(path.last());
}

bool hasDefault(const Node &field)
{
    const Node &value = field["default"];
    switch (fieldKindOf(field)) {
    case FieldKind::Text:
        // No engine takes a NUL in a statement.
        return value.isText() && !value.text.contains(QChar::Null);
    case FieldKind::Number:
        return value.isNumber() && std::isfinite(value.real);
    case FieldKind::Integer:
        return value.kind == Node::Kind::Integer;
    case FieldKind::Boolean:
        return value.kind == Node::Kind::Boolean;
    case FieldKind::Object:
        return value.isMap();
    case FieldKind::List:
        return value.isList();
    case FieldKind::Any:
        break;
    }
    return value.exists();
}

Node startingValueOf(const Node &field)
{
    if (hasDefault(field))
        return field["default"];
    switch (fieldKindOf(field)) {
    case FieldKind::Text:
        return textNode({});
    case FieldKind::Number:
    case FieldKind::Integer:
        return numberNode(0);
    case FieldKind::Boolean:
        return flagNode(false);
    case FieldKind::List:
        return listNode();
    case FieldKind::Any:
        if (const QStringList types = textsOf(field["type"]); !types.isEmpty())
            return startingValueOf(mapNode({{"type", textNode(types.first())}}));
        return makeNode(Node::Kind::Null, {}, "null");
    case FieldKind::Object:
        break;
    }
    const Node &schema = expanded(field);
    const QStringList required = textsOf(schema["required"]);
    Node object = mapNode();
    for (const Node &member : schema["properties"].children) {
        if (hasDefault(member) || required.contains(member.key))
            setChild(object, member.key, startingValueOf(member));
    }
    return object;
}

} // namespace migrascope::revisium
