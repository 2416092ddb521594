#include "formats/revisium/schema/keywords.h"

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

QString systemSchemaName(const QString &reference)
{
    return systemSchemas().value(reference);
}

QStringList systemSchemaReferences()
{
    return systemSchemas().keys();
}

} // namespace migrascope::revisium
