#pragma once

#include "models/comparison/comparison.h"
#include "models/items/selection.h"

#include <array>

namespace migrascope {

/// One of two histories that are compared, as it is at the end of a selection.
struct ComparedSide {
    Selection selection{};
    /// One that was only loaded to be compared has no source to go to.
    bool isOpen = true;

    bool operator==(const ComparedSide &) const = default;
};

using ComparedSides = std::array<ComparedSide, 2>;

/// What the Changes page is to show.
struct ChangesQuery {
    Selection selection{};
    /// In place of the selection's own changes.
    std::optional<ComparedSides> sides{};
    bool wantsDdl = false;

    bool operator==(const ChangesQuery &) const = default;

    /// It can be answered between two frames. Finding that out costs next to nothing.
    bool isSmall() const;
    Comparison comparison() const;

    /// Of two histories: their names, with as much of their paths as tells them apart.
    std::array<QString, 2> historyNames() const;
    /// "Before" and "After", or each history with its last migration.
    std::array<QString, 2> sideNames() const;
    /// For an export, without a suffix.
    QString fileName() const;
};

} // namespace migrascope
