#pragma once

#include "models/schema/ddl/transition.h"

namespace migrascope::ddl::mysql {

Statements statementsFor(const Transition &transition);

} // namespace migrascope::ddl::mysql
