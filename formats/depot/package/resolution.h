#pragma once

#include "formats/depot/package/definition.h"
#include "models/source/diagnostic.h"

#include <functional>

namespace migrascope::depot {

/// Binds the names of types and parents, and gives each schema the properties that it inherits.
/// A name that is not found is reported unless `mayBeUnread` says that a broken file can account for it.
void resolveDefinitions(Definitions &definitions, const std::function<bool(const QString &)> &mayBeUnread,
                        Diagnostics &sink);

} // namespace migrascope::depot
