#pragma once

#include "formats/document/toml_outline.h"

namespace migrascope {

/// What stands, or can stand, at one offset of a text that need not parse.
struct TomlCursor {
    /// Nothing: in a comment, or between things that belong together.
    enum class Role { Nothing, Header, Key, Value };

    TomlOutline outline{};
    Role role = Role::Nothing;
    /// Header: the section before it. Key: its table. Value: the value itself, which may not be written yet.
    TomlPath path{};
    /// The whole header, key or scalar, with brackets or quotes. Empty where nothing has been typed.
    Span token{};
    /// The part of the token before the cursor, without a string's quotes.
    QString typed{};
    /// Header: the section that it opens, and how many of its keys reach up to the cursor.
    TomlPath opened{};
    int keysPassed = 0;
    /// Key: an equals sign follows it.
    bool isAssigned = false;
};

TomlCursor tomlCursorAt(const SourceFilePtr &file, int offset);

} // namespace migrascope
