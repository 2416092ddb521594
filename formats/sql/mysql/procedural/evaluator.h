#pragma once

#include "formats/sql/mysql/catalog/execution.h"

namespace migrascope::sql::mysql {

/// Works out what constants, variables and look-ups in information_schema come to. All else is unknown.
Value evaluate(const Execution &run, const Expression &expression);

/// The rows of a query, each with a value for each item. Nothing if they are not known.
std::optional<QList<QList<Value>>> evaluate(const Execution &run, const Query &query);

} // namespace migrascope::sql::mysql
