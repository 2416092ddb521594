#pragma once

#include "formats/document/node.h"

#include <QStringList>

namespace migrascope {

/// Where a cursor stands in YAML that may be half typed.
struct YamlCursor {
    /// KeyOrValue is a lone word, or none, after a dash or on a line of its own: only the format knows which it will
    /// be. Nowhere is in a comment, or in white space where nothing can be written.
    enum class Place { Nowhere, Key, Value, KeyOrValue };

    /// Stands in a path for any item of a list.
    static constexpr QStringView item = u"-";

    Place place = Place::Nowhere;
    /// The keys from the root to the value under the cursor. For a Key, they end at its map.
    QStringList path{};
    /// The key or scalar under the cursor, with its quotes or block header. Empty at the cursor if there is none yet.
    Span word{};
    /// Its text without quotes, and the part of that before the cursor.
    QString text{};
    QString typed{};
    /// How it begins: a quote, `|`, `>`, or 0 if it is plain.
    char style = 0;
    /// The key has its colon already.
    bool hasColon = false;
    /// The word touches a colon or dash, so what is written there must begin with a space.
    bool needsSpace = false;
    /// It stands inside brackets or braces.
    bool isInFlow = false;
    /// The column, from 0, of the key or dash that a Value follows; else of the word itself.
    int indent = 0;

    /// The whole text, before and after the cursor, as far as it can be made out. Aliases are not expanded.
    Node root{};
    /// For each step of `path`, the index of the child that it takes.
    QList<int> route{};

    /// What the first `depth` steps of the path lead to. The root is at 0.
    const Node &nodeAt(qsizetype depth) const;
    /// The map that holds the key or value, or the list that holds the item.
    const Node &container() const;
    /// The other keys of that map, or the other scalars of that list.
    QStringList siblings() const;
};

/// Never fails, whatever the text. The cursor is on a word at both of its ends.
YamlCursor yamlCursorAt(const SourceFilePtr &file, int offset);

} // namespace migrascope
