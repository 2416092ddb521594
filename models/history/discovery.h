#pragma once

#include "models/history/format.h"

namespace migrascope {

struct FoundHistory {
    const Format *format = nullptr;
    Site site{};
};

/// The histories in or below a folder, or the one that a file belongs to. `formatId` may be empty.
QList<FoundHistory> discover(const Formats &formats, const QString &formatId, const QString &absolutePath,
                             const LoadProgress &progress);

/// For each path, the fewest of its parts that say something and tell it from the others.
QStringList shortNames(const QStringList &paths);

} // namespace migrascope
