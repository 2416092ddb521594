#pragma once

#include "models/history/discovery.h"

namespace migrascope {

HistoryPtr loadFound(const FoundHistory &found, const QString &name, LoadOptions options, LoadProgress &progress);

/// Loads a history anew from where it was found.
HistoryPtr loadAgain(const Formats &formats, const History &history, const LoadOptions &options,
                     LoadProgress &progress);

/// Every file that its migrations, schemas and diagnostics point into, by path.
QHash<QString, SourceFilePtr> filesOf(const History &history);

/// Two loads of one history read the same texts and came to the same results.
bool areSameLoads(const History &one, const History &other);

} // namespace migrascope
