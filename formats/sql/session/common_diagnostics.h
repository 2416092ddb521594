#pragma once

#include "models/history/replay.h"
#include "models/schema/tokens/tokenizer.h"

namespace migrascope::sql {

/// A line that only the engine's own command-line `client` understands.
Diagnostic clientCommand(const Span &span, const QString &client);

Diagnostic unclosedTransaction(const Span &begin);

/// Reports a statement that cannot be parsed. Whatever it names is in doubt afterwards, so that the one slip does
/// not come back as an error in every later statement that needs it.
void reportBrokenStatement(Replay &replay, const Diagnostic &error, const Tokens &tokens);

/// The statement that starts with these tokens could change a schema.
bool mayChangeSchema(const Tokens &tokens);

} // namespace migrascope::sql
