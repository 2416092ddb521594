#pragma once

#include "models/source/diagnostic.h"

namespace migrascope::rorm {

/// For an unknown operation, type, annotation or action: the word that other tools' term stands for, or else the
/// nearest, or else a list of all. Only a single slip is safe to mend, as "min_length" is close to "max_length" too.
Advice suggestFixedWord(const QString &word, const QStringList &vocabulary);

/// The message for a string that a skeleton has left to fill in.
QString stillEmpty(const QString &key);

} // namespace migrascope::rorm
