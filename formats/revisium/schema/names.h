#pragma once

#include "models/source/diagnostic.h"

namespace migrascope::revisium {

/// An `invalid-name` error if the server refuses the name.
Diagnostics checkTableName(const QString &name, const Span &span);
Diagnostics checkFieldName(const QString &name, const Span &span);

/// A member of every JavaScript object, which the server takes for a field that is already there.
bool isJavaScriptMember(const QString &name);

} // namespace migrascope::revisium
