#pragma once

#include "formats/depot/authoring/cursor.h"

namespace migrascope::depot {

std::optional<Mention> mentionAt(const Cursor &cursor, const Deployment &deployment);

/// Nothing for a null definition, and for a name that is none of the words or properties.
std::optional<Mention> mentionOfSchema(const Span &span, const Definition *definition);
std::optional<Mention> mentionOfProperty(const Span &span, const Definition *owner, const QString &name);
std::optional<Mention> mentionOfWord(const Span &span, const Words &words, const QString &name);

/// `string!`: the type, marked as Depot marks a required one.
QString typeTextOf(const Property &property);
/// "object, version 2".
QString kindTextOf(const Definition &definition);

} // namespace migrascope::depot
