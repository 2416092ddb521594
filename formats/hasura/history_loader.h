#pragma once

#include "models/history/format.h"

namespace migrascope::hasura {

History loadSite(const Site &site, const LoadContext &context);

} // namespace migrascope::hasura
