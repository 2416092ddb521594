#pragma once

#include "models/schema/schema.h"

namespace migrascope {

struct DefinitionLine {
    QString text{};
    /// The column, key or index that it is about, else the table or object. Points into the schema.
    const Entity *owner = nullptr;
    /// The text without the comma that parts it from the next element of a list, where it is one.
    QString essence{};
};

/// Splits what ddl::definitionOf() has written of this table or object.
QList<DefinitionLine> linesOfDefinition(const QString &definition, const Schema &schema, ObjectId id);

} // namespace migrascope
