#pragma once

#include "models/runbook/runbook.h"

// What the runbooks of the SQL formats share.

namespace migrascope::sql {

/// A part of a file, as the bytes that a runner reads from the disk and hands to the engine unchanged.
Action sentUnchanged(Dialect dialect, const Span &part);

/// The runner's own SQL. Should it fail, the error is shown at `origin`.
Query bookkeeping(Dialect dialect, const QString &sql, const Span &origin = {});

/// The statement that begins a transaction which the actions never end, or null.
const SqlStatement *unendedTransaction(const Actions &actions);

bool isMissingTable(const EngineError &error);
bool isMissingColumn(const EngineError &error);

} // namespace migrascope::sql
