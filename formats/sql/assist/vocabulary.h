#pragma once

#include "models/schema/dialect.h"

#include <QStringList>

namespace migrascope::sql::assist {

/// The engine's own words for a slot of the outline, such as `type` or `call`, the likeliest first. Every supported
/// version has them.
QStringList builtInWords(Dialect dialect, const QByteArray &slot);

} // namespace migrascope::sql::assist
