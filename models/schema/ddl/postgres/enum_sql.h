#pragma once

#include "models/schema/ddl/ddl.h"

namespace migrascope::ddl::postgres {

/// `('new', 'paid')`.
QString labelsSql(const NamedObject &type);

/// Labels have no identity, so one that stands where another stood is taken for that one renamed.
Statements enumAlteration(const NamedObject &from, const NamedObject &to);

} // namespace migrascope::ddl::postgres
