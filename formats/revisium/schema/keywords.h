#pragma once

#include "formats/document/node.h"

namespace migrascope::revisium {

/// What the value of a JSON Schema keyword must be.
enum class Shape {
    Anything,
    Text,
    Pattern,
    Boolean,
    Number,
    PositiveNumber,
    Count,
    List,
    Map,
    Type,
    Names,
    NamesByName,
    Schema,
    SchemaList,
    SchemasByName
};

/// By Draft 2020-12, with Revisium's `foreignKey`. The draft lets an unknown keyword have any value.
Shape shapeOf(const QString &keyword);
const QStringList &draftTypes();
/// The keywords that say something about a value of this type, the usual ones first. For no type, all.
QStringList draftKeywords(const QString &type);
/// The keywords that describe a schema of any type.
const QStringList &annotationKeywords();

/// Calls `visit` with each schema that the value of one keyword holds. `Value` is Node or const Node.
template <typename Value, typename Visit>
void forEachSchemaIn(Value &keyword, const Visit &visit)
{
    const Shape shape = shapeOf(keyword.key);
    if (shape == Shape::Schema) {
        visit(keyword);
    } else if ((shape == Shape::SchemaList && keyword.isList()) || (shape == Shape::SchemasByName && keyword.isMap())) {
        for (Value &schema : keyword.children)
            visit(schema);
    }
}

/// Calls `visit` with the value of each `foreignKey` that names a table, at any depth.
template <typename Value, typename Visit>
void forEachForeignKey(Value &schema, const Visit &visit)
{
    for (Value &keyword : schema.children) {
        if (keyword.key == u"foreignKey" && keyword.isText() && !keyword.text.isEmpty())
            visit(keyword);
        forEachSchemaIn(keyword, [&](Value &inner) { forEachForeignKey(inner, visit); });
    }
}

/// `file`, `row-id` and so on for the `$ref` of a schema that the server provides; else empty.
QString systemSchemaName(const QString &reference);
QStringList systemSchemaReferences();

/// The type of a field as it is shown: `string`, `file`, `string | number`.
QString typeNameOf(const Node &field);

} // namespace migrascope::revisium
