#pragma once

#include <QStringList>

namespace migrascope {

/// A run of lines in one text, and the run that stands for it in the other. Either may be empty.
struct LineHunk {
    qsizetype before = 0;
    qsizetype beforeCount = 0;
    qsizetype after = 0;
    qsizetype afterCount = 0;
};

/// Where two texts differ, in order. The lines between the hunks are the same in both.
QList<LineHunk> differingLines(const QStringList &before, const QStringList &after);

} // namespace migrascope
