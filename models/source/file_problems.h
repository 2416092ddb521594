#pragma once

#include "models/source/diagnostic.h"

namespace migrascope {

/// What the program that really reads a file accepts beside plain UTF-8.
struct ReaderTolerance {
    /// Its name in messages, such as "PostgreSQL".
    QString reader{};
    bool acceptsByteOrderMark = false;
    bool acceptsUtf16 = false;
    /// Bytes that are not UTF-8 are stored or replaced instead of being refused.
    bool acceptsInvalidUtf8 = false;
};

/// Reports a file that could not be read, or whose encoding the real reader would refuse or misread.
Diagnostics fileProblems(const SourceFilePtr &file, const ReaderTolerance &tolerance);

} // namespace migrascope
