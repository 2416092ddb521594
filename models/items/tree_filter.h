#pragma once

#include "models/items/outline.h"

namespace migrascope {

class Databases;

/// What the tree shows. A row must pass all four.
struct TreeFilter {
    /// Every word must be in the row or its parents.
    QString text{};
    /// Steps that touch the table that has, or once had, this name.
    QString table{};
    bool problemsOnly = false;
    /// What the connected database is still to get.
    bool pendingOnly = false;

    bool operator==(const TreeFilter &) const = default;
    bool isEmpty() const { return text.trimmed().isEmpty() && table.isEmpty() && !problemsOnly && !pendingOnly; }
};

struct ShownMigration {
    int index = 0;
    std::vector<int> steps{};
    /// It is shown for the sake of these steps, not for its own.
    bool matchesBySteps = false;
};

/// In order. Absent if the history itself is hidden.
std::optional<std::vector<ShownMigration>> shownMigrations(const Outline &outline, const TreeFilter &filter,
                                                           const Databases *databases = nullptr);

/// Every name that the table filter takes, sorted.
QStringList tableNamesIn(const Outlines &outlines);

} // namespace migrascope
