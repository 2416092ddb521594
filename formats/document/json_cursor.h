#pragma once

#include "formats/document/node.h"

namespace migrascope {

/// What stands at one place in JSON that may be half typed.
struct JsonCursor {
    /// Nowhere: after a finished value, or outside the outermost one.
    enum class Place { Nowhere, Key, Value };

    Place place = Place::Nowhere;
    /// All that could be made out, after the cursor too. A key that is still being typed is left out.
    Node root{};
    /// The keys and list indexes that lead to the value at the cursor, or to the map that a key is typed in.
    QStringList path{};

    /// The word or string at the cursor with its quotes, or an empty span there.
    Span token{};
    /// Its value, and the part of that before the cursor.
    QString text{};
    QString typed{};
    bool isQuoted = false;
    bool hasColonAfter = false;
    /// Another key or value follows with no comma before it.
    bool needsCommaAfter = false;

    /// Reads the value that starts in `span`, forgiving missing commas, colons, quotes and brackets.
    static JsonCursor at(const Span &span, int offset);
};

} // namespace migrascope
