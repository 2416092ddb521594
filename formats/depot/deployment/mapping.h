#pragma once

#include "formats/depot/package/definition.h"
#include "models/schema/schema.h"

/// How Depot's schemas appear in a Schema.
namespace migrascope::depot {

/// Objects, views and structs are tables; the other kinds are named objects.
bool isTable(const Definition &definition);
/// With no ids.
Table tableOf(const Definition &definition);

/// The id that the definition has in the schema, or 0.
ObjectId idIn(const Schema &schema, const Definition &definition);
/// Adds it, or replaces the named object with that id.
void putDefinition(Schema &schema, const Definition &definition, ObjectId id = 0);

} // namespace migrascope::depot
