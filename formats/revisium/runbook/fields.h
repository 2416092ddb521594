#pragma once

#include "formats/revisium/schema/tree.h"

#include <optional>

/// What a JSON Schema says about the values in rows.
namespace migrascope::revisium {

/// Any: the schema names no type, or several.
enum class FieldKind { Text, Number, Integer, Boolean, Object, List, Any };
enum class Storage { Text, Number, Integer, Boolean, Json };

FieldKind fieldKindOf(const Node &field);
Storage storageOf(FieldKind kind);
inline Storage storageOf(const Node &field)
{
    return storageOf(fieldKindOf(field));
}

/// The object that a `file` stands for; any other schema as it is.
const Node &expanded(const Node &field);

/// The paths of the fields that are columns: the root's properties, or the root itself if it is no object.
QList<Path> columnPathsOf(const Node &document);
/// Every row has a value other than null at this path, wherever it has the parent.
bool isRequiredAt(const Node &document, const Path &path);

bool hasDefault(const Node &field);
/// The field's default, or else the zero value of its type.
Node startingValueOf(const Node &field);

} // namespace migrascope::revisium
