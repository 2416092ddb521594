#pragma once

#include "models/schema/ddl/transition.h"

namespace migrascope::ddl::sqlite {

Statements statementsFor(const Transition &transition);

} // namespace migrascope::ddl::sqlite
