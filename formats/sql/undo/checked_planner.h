#pragma once

#include "formats/sql/undo/undo_sql.h"
#include "models/comparison/sql_planner.h"

namespace migrascope::sql {

/// The SQL from one moment to another, in either direction. It is replayed, and each statement that is refused and all
/// that then still differs is among the losses. Safe on any thread.
Undo plannedSql(const Moment &from, const Moment &to);

class CheckedPlanner : public SqlPlanner {
public:
    QString sqlBetween(const Moment &from, const Moment &to) const override;
};

} // namespace migrascope::sql
