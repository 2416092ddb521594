#pragma once

#include "models/source/diagnostic.h"

namespace migrascope::revisium {

/// An `invalid-name` error if the server refuses the name.
Diagnostics checkTableName(const QString &name, const Span &span);
Diagnostics checkFieldName(const QString &name, const Span &span);

/// Lists the words that will do, with a fix if one is near.
Advice suggestOneOf(const QString &word, const QStringList &vocabulary);

/// A member of every JavaScript object, which the server takes for a field that is already there.
bool isJavaScriptMember(const QString &name);

} // namespace migrascope::revisium
