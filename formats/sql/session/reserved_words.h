#pragma once

#include "models/schema/dialect.h"

namespace migrascope::sql {

/// The word, in lower case, needs quotes to be a name. For MySQL, that holds on MariaDB too.
bool isReservedWord(Dialect dialect, const QString &word);

/// The same on at least one supported server.
bool mayBeReservedWord(Dialect dialect, const QString &word);

} // namespace migrascope::sql
