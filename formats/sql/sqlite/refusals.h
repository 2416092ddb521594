#pragma once

#include "formats/sql/sqlite/sandbox.h"
#include "models/history/replay.h"
#include "models/source/excerpt.h"

namespace migrascope::sql::sqlite {

/// Turns what the engine said of a statement into diagnostics. With `rowsAreReal` false, a stand-in has made up some
/// of the values, so a broken constraint proves nothing.
void reportOutcome(Replay &replay, const Excerpt &statement, const Outcome &outcome, bool rowsAreReal);

} // namespace migrascope::sql::sqlite
