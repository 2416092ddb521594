#pragma once

#include "models/source/file_problems.h"

namespace migrascope::hasura {

inline ReaderTolerance yamlTolerance()
{
    return {.reader = "Hasura", .acceptsByteOrderMark = true, .acceptsUtf16 = true};
}

/// The CLI sends the file as a JSON string, which replaces bytes that are not UTF-8 and keeps a byte order mark.
inline ReaderTolerance sqlTolerance()
{
    return {.reader = "Hasura", .acceptsInvalidUtf8 = true};
}

} // namespace migrascope::hasura
