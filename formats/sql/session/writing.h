#pragma once

#include "models/schema/tokens/tokenizer.h"
#include "models/source/excerpt.h"

#include <optional>

// SQL may stand in a string of TOML or YAML, whose escapes an edit must respect.

namespace migrascope::sql {

/// Like Excerpt::spanOf(), but with the whole of an escape at its end.
Span wholeSpanOf(const Excerpt &sql, int begin, int end);

/// `text` as it must be written inside the excerpt, or nothing if its kind of string cannot hold it.
std::optional<QString> escapedFor(const Excerpt &sql, const QString &text);

/// The name that a token stands for: PostgreSQL folds one without quotes to lower case.
QString nameOf(Dialect dialect, const Token &token);

/// In the dialect's quotes, whether it needs them or not.
QString quoted(Dialect dialect, const QString &name);

} // namespace migrascope::sql
