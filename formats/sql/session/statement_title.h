#pragma once

#include "models/schema/tokens/tokenizer.h"

namespace migrascope::sql {

/// For a statement that changes no schema: "Update rows of orders", or else its own first words.
QString statementTitle(Tokenizer tokenizer);

} // namespace migrascope::sql
