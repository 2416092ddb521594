#pragma once

#include "models/comparison/comparison.h"

namespace migrascope {

/// GitHub's Markdown: a section for each table, with a row for each change.
QString markdownOf(const Comparison &comparison);

/// Statements that take a database from the one schema to the other. What they cannot do is said in comments, which
/// for some formats is everything. It may take long: call it off the GUI thread, or on request.
QString sqlOf(const Comparison &comparison);

/// Statements that build the schema in an empty database. Where the types are the format's own, it is for reading.
QString sqlOf(const Moment &moment);

} // namespace migrascope
