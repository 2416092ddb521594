#pragma once

#include "models/schema/tokens/tokenizer.h"

namespace migrascope::sql::mysql {

/// Both MySQL and MariaDB refuse it as a name without backticks.
bool isReserved(const Token &token);

/// Some statement of either server starts with it.
bool startsStatement(const Token &token);

/// It starts a statement that cannot change a schema.
bool startsHarmlessStatement(const Token &token);

} // namespace migrascope::sql::mysql
