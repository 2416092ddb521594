#pragma once

#include "models/schema/ddl/transition.h"

namespace migrascope::ddl::postgres {

Statements statementsFor(const Transition &transition);

} // namespace migrascope::ddl::postgres
