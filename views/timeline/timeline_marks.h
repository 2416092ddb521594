#pragma once

#include "models/database/status/status.h"
#include "models/items/cell.h"
#include "models/items/navigator.h"

namespace migrascope {

/// What the timeline shows of the selected history, whatever the selection in it.
struct TimelineMarks {
    OutlinePtr outline{};
    /// Empty while no database has been read; else one for each migration, absent for one that is newer than the read.
    std::vector<std::optional<database::MigrationState>> states{};
    QString databaseName{};
    /// The migrations that touched the chosen object, in order, and its name.
    QList<int> touching{};
    QString objectName{};

    static TimelineMarks of(const Navigator &navigator);

    /// The edge after the last migration that the database has run or failed in.
    std::optional<int> databaseEdge() const;
    bool isDirty() const;
    /// Of the gravest problem, which may be the migration's state in the database. None if there is none.
    Symbol problemOf(int migration) const;
    /// The nearest migration after (1) or before (-1) this that touched the chosen object, or has a problem.
    std::optional<int> nextMarked(int migration, int offset) const;
    /// All that the marks say of one migration, line by line.
    QStringList factsOf(int migration) const;
};

} // namespace migrascope
