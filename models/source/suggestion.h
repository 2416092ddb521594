#pragma once

#include <QStringList>

namespace migrascope {

/// The candidate that `name` is most likely a slip for, or nothing if none is close.
QString nearestName(const QString &name, const QStringList &candidates);

/// "Did you mean ...?" for a diagnostic's help, or nothing.
QString didYouMean(const QString &name, const QStringList &candidates);

} // namespace migrascope
