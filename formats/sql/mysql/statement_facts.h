#pragma once

#include "formats/sql/mysql/syntax/statement.h"
#include "models/runbook/query.h"
#include "models/schema/tokens/tokenizer.h"

namespace migrascope::sql::mysql {

/// What a stage must know of a statement, which has at least one token. `parsed` may be null.
/// The kind is its first word in lower case. The facts are:
///
///     table       the one that it alters or inserts into
///     understood  present if the grammar has read every word of it
///     files       the clause or function by which it reaches a file when it is sent
///     laterFiles  the same within a stored program or a string, which may or may not be run
///     users       those that must exist for it to pass, as written
///     roles       the same for roles
///     offset      where it begins in its query; split() adds it
SqlStatement describeForStage(const Excerpt &text, const Tokens &tokens, const Statement *parsed);

} // namespace migrascope::sql::mysql
