#pragma once

#include "models/schema/dialect.h"
#include "models/schema/schema.h"

namespace migrascope::ddl {

/// The words in which a schema is written down.
struct Notation {
    /// The engine whose SQL made the schema, or some of it.
    std::optional<Dialect> dialect{};
    /// The types are no one engine's: the text has the shape of SQL, but is only for reading.
    bool isNeutral = false;
};

/// The table or object as DDL, or nothing if there is none with this id. A table comes with its indexes and comments,
/// and without its triggers and attachments. Each column, key and enum value has a line of its own, which changes
/// only with it, the comma apart. What SQL has no words for is in comments. There is no line end after the last line.
/// The sequence of a serial column has nothing to add, and so no text.
QString definitionOf(const Schema &schema, ObjectId id, const Notation &notation);

/// The tables and objects of either schema whose definitions may differ, in the order in which to read them: types
/// and the like, each table followed by what belongs to it, then views. With an empty `before`, that is all of them.
QList<ObjectId> inReadingOrder(const Schema &before, const Schema &after);

} // namespace migrascope::ddl
