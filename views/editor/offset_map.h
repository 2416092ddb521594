#pragma once

#include "models/source/source_file.h"

#include <QList>

namespace migrascope {

/// Carries offsets from one version of a file to another: what was loaded is often some keystrokes behind the draft.
class OffsetMap {
public:
    OffsetMap(const SourceFile &from, const SourceFile &to);

    /// Text that was put in just at the offset comes before a start, and after an end.
    int startAt(int offset) const { return map(offset, true); }
    int endAt(int offset) const { return map(offset, false); }

private:
    struct Difference {
        qsizetype begin = 0;
        qsizetype removed = 0;
        qsizetype added = 0;
    };

    int map(int offset, bool isStart) const;

    QList<Difference> m_differences;
};

} // namespace migrascope
