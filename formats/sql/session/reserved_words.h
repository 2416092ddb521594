#pragma once

#include "models/schema/dialect.h"

namespace migrascope::sql {

/// The word, in lower case, needs quotes to be a name in some place. For MySQL, it does everywhere, and on MariaDB too.
bool isReservedWord(Dialect dialect, const QString &word);

} // namespace migrascope::sql
