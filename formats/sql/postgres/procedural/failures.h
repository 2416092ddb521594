#pragma once

#include "formats/sql/postgres/catalog/execution.h"

namespace migrascope::sql::postgres {

/// The first refusal from `from` on that is certain, and so ends a block.
const Finding *firstFailure(const Execution &run, size_t from);
/// `handler` is one WHEN of an EXCEPTION clause.
bool catches(Ast handler, const Finding &finding);
/// It waits only for something to be there already or to be missing, which the schema alone decides.
bool waitsForDdlAlone(Ast handler);

} // namespace migrascope::sql::postgres
