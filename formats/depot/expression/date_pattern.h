#pragma once

#include <QDateTime>

namespace migrascope::depot::expression {

/// Patterns are Java's, as far as `yyyy MM dd HH mm ss SSS` and quoted text. Both work in UTC and fail with Conversion.
QString formatInstant(const QDateTime &instant, const QString &pattern);
QDateTime parseInstant(const QString &text, const QString &pattern);

} // namespace migrascope::depot::expression
