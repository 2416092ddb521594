#pragma once

#include "formats/sql/session/sql_session.h"
#include "models/source/file_problems.h"

namespace migrascope::sql {

/// Pure, and safe on any thread. Syntax errors are reported when the result is run.
ParsedSqlPtr parse(Dialect dialect, const Excerpt &text);

std::unique_ptr<Session> openSession(Dialect dialect);

/// What the engine makes of a file's bytes when they reach it unchanged.
ReaderTolerance toleranceOf(Dialect dialect);

} // namespace migrascope::sql
