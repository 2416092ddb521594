#pragma once

#include "formats/sql/postgres/syntax/ast.h"
#include "models/schema/tokens/tokenizer.h"

namespace migrascope::sql::postgres {

/// The PostgreSQL release, later than the linked grammar, whose syntax explains this error. Empty if none is known to.
QString versionNeededBy(const Tokens &tokens, const AstTree::Error &error);

} // namespace migrascope::sql::postgres
