#pragma once

#include <QString>

namespace migrascope {

/// SQL's LIKE, with a backslash as the escape.
bool isLike(const QString &text, const QString &pattern, Qt::CaseSensitivity sensitivity = Qt::CaseSensitive);

} // namespace migrascope
