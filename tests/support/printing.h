#pragma once

#include "models/history/history.h"

namespace migrascope::testing {

/// One line each, such as `error unknown-table 2_b.up.sql:1:13`.
QStringList printed(const Diagnostics &diagnostics);

/// `error unknown-table`, for each that is at least as severe as `least`.
QStringList rulesOf(const Diagnostics &diagnostics, Severity least = Severity::Warning);

/// One line for each table, part and object: `table t`, `column t.id integer not null`, `enum mood sad, glad`.
QStringList printed(const Schema &schema);

/// The summary of each step, or of each change.
QStringList printed(const Script &script);
QStringList printed(const Changes &changes);

} // namespace migrascope::testing
