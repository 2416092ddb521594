#pragma once

#include "models/schema/tokens/tokenizer.h"
#include "models/source/diagnostic.h"

namespace migrascope::sql::outline {

/// Adds advice and a fix to the problem of a statement that was not parsed, if the token at which the parser stopped,
/// or one close to it, is a slip for a keyword that would fit there.
void adviseOnKeywords(Diagnostic &problem, Dialect dialect, const Tokens &statement,
                      const std::function<Span(const Token &)> &spanOf);

} // namespace migrascope::sql::outline
