#pragma once

#include "formats/hasura/authoring/rehearsal.h"
#include "formats/hasura/authoring/vocabulary/argument.h"

namespace migrascope::hasura {

/// A place in a YAML migration: what is expected there, and which tables it is about.
/// The scope and the maps that led to it must outlive it.
struct Spot {
    const Scope *scope = nullptr;
    Argument argument{};
    /// The nearest map around it, or null.
    const Node *holder = nullptr;
    /// Each is null where it is not known. `outer` was the table at hand before `table` took its place.
    TablePtr table{};
    TablePtr outer{};
    TablePtr remote{};

    /// The list that a file is.
    static Spot ofFile(const Scope &scope);

    /// Every key that `map`, which is written here, may have.
    ArgumentList keys(const Node &map) const;
    Spot below(const Node &map, const Argument &part) const;
    /// Of type Any for a key that is not known.
    Spot below(const Node &map, const QString &key) const;
    Spot item() const;

    bool takesList() const;
    const Node &beside(QAnyStringView key) const;
};

/// The table or view that a reference names, or null.
TablePtr tableNamedBy(const Node &reference, const Schema &schema);

/// No key of the map rules the argument out.
bool fitsIn(const Argument &argument, const Node &map);

} // namespace migrascope::hasura
