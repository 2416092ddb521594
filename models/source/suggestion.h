#pragma once

#include "models/source/diagnostic.h"

#include <QStringList>

namespace migrascope {

/// The candidate that `name` is most likely a slip for, or nothing if none is close.
QString nearestName(const QString &name, const QStringList &candidates);

/// "Did you mean ...?" with a fix, or nothing. For the user's own names, where the nearest is only a guess.
Advice suggestName(const QString &name, const QStringList &candidates);

/// The same for a format's fixed vocabulary, such as its keys. The fix is safe if no other word is as near.
Advice suggestWord(const QString &word, const QStringList &vocabulary);

} // namespace migrascope
