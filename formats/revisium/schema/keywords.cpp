#include "formats/revisium/schema/keywords.h"

#include "formats/revisium/schema/tree.h"

#include <QHash>

namespace migrascope::revisium {
namespace {

QHash<QString, Shape> keywordShapes()
{
    const QList<std::pair<Shape, QStringList>> groups{
        {Shape::Text,
         {"$id", "$schema", "$ref", "$anchor", "$dynamicRef", "$dynamicAnchor", "$comment", "title", "description",
          "format", "contentEncoding", "contentMediaType", "foreignKey"}},
        {Shape::Pattern, {"pattern"}},
        {Shape::Boolean, {"deprecated", "readOnly", "writeOnly", "uniqueItems"}},
        {Shape::Number, {"minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"}},
        {Shape::PositiveNumber, {"multipleOf"}},
        {Shape::Count,
         {"minLength", "maxLength", "minItems", "maxItems", "minContains", "maxContains", "minProperties",
          "maxProperties"}},
        {Shape::List, {"enum", "examples"}},
        {Shape::Map, {"$vocabulary", "dependencies"}},
        {Shape::Type, {"type"}},
        {Shape::Names, {"required"}},
        {Shape::NamesByName, {"dependentRequired"}},
        {Shape::Schema,
         {"items", "contains", "additionalProperties", "propertyNames", "if", "then", "else", "not", "contentSchema",
          "unevaluatedItems", "unevaluatedProperties"}},
        {Shape::SchemaList, {"prefixItems", "allOf", "anyOf", "oneOf"}},
        {Shape::SchemasByName, {"properties", "patternProperties", "dependentSchemas", "$defs", "definitions"}},
    };
    QHash<QString, Shape> shapes;
    for (const auto &[shape, keywords] : groups) {
        for (const QString &keyword : keywords)
            shapes.insert(keyword, shape);
    }
    return shapes;
}

const QMap<QString, QString> &systemSchemas()
{
    static const auto namesByReference = [] {
        QMap<QString, QString> names;
        for (const char *name : {"file", "row-id", "row-created-id", "row-version-id", "row-created-at",
                                 "row-published-at", "row-updated-at", "row-hash", "row-schema-hash"})
            names.insert(QString("urn:jsonschema:io:revisium:%1-schema:1.0.0").arg(name), name);
        return names;
    }();
    return namesByReference;
}

} // namespace

Shape shapeOf(const QString &keyword)
{
    static const QHash<QString, Shape> shapes = keywordShapes();
    return shapes.value(keyword, Shape::Anything);
}

const QStringList &draftTypes()
{
    static const QStringList types{"string", "number", "integer", "boolean", "object", "array", "null"};
    return types;
}

QStringList draftKeywords(const QString &type)
{
    static const QList<std::pair<QStringList, QStringList>> keywordsByTypes{
        {{}, {"type"}},
        {{"object"}, {"properties", "required"}},
        {{"array"}, {"items"}},
        {{}, {"default", "description", "title"}},
        {{"string"},
         {"foreignKey", "pattern", "format", "minLength", "maxLength", "contentMediaType", "contentEncoding",
          "contentSchema"}},
        {{"number", "integer"}, {"minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"}},
        {{"string", "number", "integer", "boolean"}, {"x-formula"}},
        {{"array"},
         {"minItems", "maxItems", "uniqueItems", "prefixItems", "contains", "minContains", "maxContains",
          "unevaluatedItems"}},
        {{"object"},
         {"additionalProperties", "minProperties", "maxProperties", "patternProperties", "propertyNames",
          "dependentRequired", "dependentSchemas", "unevaluatedProperties"}},
        {{},
         {"enum", "const", "deprecated", "readOnly", "writeOnly", "examples", "$ref", "allOf", "anyOf", "oneOf", "not",
          "if", "then", "else", "$defs", "$comment"}},
    };
    QStringList keywords;
    for (const auto &[types, group] : keywordsByTypes) {
        if (types.isEmpty() || types.contains(type) || !draftTypes().contains(type))
            keywords += group;
    }
    return keywords;
}

const QStringList &annotationKeywords()
{
    static const QStringList keywords{"title", "description", "deprecated"};
    return keywords;
}

QString systemSchemaName(const QString &reference)
{
    return systemSchemas().value(reference);
}

QString typeNameOf(const Node &field)
{
    const Node &type = field["type"];
    if (type.isText())
        return type.text;
    if (QStringList types = textsOf(type); !types.isEmpty()) {
        if (types.size() > 1)
            types.removeAll("null");
        return types.join(" | ");
    }
    const Node &reference = field["$ref"];
    if (!reference.isText())
        return field["properties"].isMap() ? "object" : "any";
    const QString name = systemSchemaName(reference.text);
    return name.isEmpty() ? reference.text : name;
}

QStringList systemSchemaReferences()
{
    return systemSchemas().keys();
}

} // namespace migrascope::revisium
