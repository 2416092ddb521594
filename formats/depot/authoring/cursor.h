#pragma once

#include "formats/depot/authoring/vocabulary.h"
#include "formats/depot/rows/row_migration.h"
#include "models/authoring/assistance.h"

namespace migrascope::depot {

/// Where the cursor stands in a YAML or JSON file of a package, which may be half typed.
struct Cursor {
    /// What stands there.
    enum class Role {
        Other,
        NewEntry,
        FixedKey,
        FixedWord,
        Target,
        Source,
        Version,
        AssignedProperty,
        Expression,
        Alias,
        AliasedSchema,
        Sql,
        DefinedSchema,
        DefinedProperty,
        Type,
        Parent
    };

    Role role = Role::Other;
    int offset = 0;
    /// The keys down to the value, or to the map of a key. An item of a list is "-".
    QStringList path{};
    /// The entry or definition around it. Only the `text` of its scalars is to be trusted.
    Node owner{};
    /// For a FixedKey or a FixedWord: all that there are.
    Words words{};
    /// The other keys of the map.
    QStringList siblings{};

    /// The key or scalar with its quotes, its value, and the part of that before the cursor.
    Span word{};
    QString text{};
    QString typed{};
    /// A quote, `|`, `>`, or 0.
    char style = 0;
    bool isJson = false;
    bool isInFlow = false;
    bool hasColon = false;
    bool needsSpace = false;
    bool needsComma = false;
    int indent = 0;

    static Cursor at(const EditPoint &point, const Package &package);

    /// The owner as an entry with no expressions. A version that cannot be read is 0.
    Entry entry() const;

    /// Items that take the place of `word`, written as the file needs them.
    Completion keyItem(Completion item, Word::Holds holds = Word::Holds::Scalar) const;
    Completion valueItem(Completion item, bool isText = true) const;
};

} // namespace migrascope::depot
