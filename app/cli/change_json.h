#pragma once

#include "models/schema/change.h"

#include <QJsonArray>

namespace migrascope::cli {

/// Each has `kind` (`add-column`), `table`, `name`, `from`, `to` and `summary`. What does not apply is null.
QJsonArray changesJson(const Changes &changes);

} // namespace migrascope::cli
