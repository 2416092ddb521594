#pragma once

#include "formats/document/json_cursor.h"
#include "formats/revisium/replay/migration_file.h"
#include "models/authoring/assistance.h"

namespace migrascope::revisium {

/// What the cursor is in, and what is known there. It lives no longer than the load that it was made from.
struct Spot {
    /// For a key, this describes the map that it is in.
    enum class Region { Elsewhere, EntryList, Entry, PatchList, Patch, Schema };

    const MigrationFile *source = nullptr;
    const History *history = nullptr;
    int offset = 0;
    Region region = Region::Elsewhere;
    /// Its root is the entry.
    JsonCursor cursor{};
    /// The migration that the entry was loaded as, or the one that follows it.
    int index = 0;
    bool isLoaded = false;

    Node patch{};
    /// The table's schema after the patches before this one. In a Schema region, with the value being typed in it.
    Node document{};
    /// In a Schema region: the innermost schema, and the way on from there, which starts with a keyword.
    Path node{};
    Path inNode{};

    static Spot at(const MigrationFile &source, const EditPoint &point);

    Spelling spelling() const { return source->spelling; }
    const Node &entry() const { return cursor.root; }
    bool isKey() const { return cursor.place == JsonCursor::Place::Key; }
    const Schema &tablesBefore() const;
    const Schema &tablesAfter() const;
    /// The paths of the objects around `node`, outermost first.
    QList<Path> scopes() const;
};

} // namespace migrascope::revisium
