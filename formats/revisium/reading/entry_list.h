#pragma once

#include "formats/document/node.h"

namespace migrascope::revisium {

/// One element of the file's array.
struct RawEntry {
    Node value{};
    /// It has a syntax error. The value is then a map of just the strings that say which entry it is.
    bool isBroken = false;
};

/// The elements of a migrations file. After a syntax error, reading starts again at the next entry.
std::vector<RawEntry> readEntryList(const SourceFilePtr &file, Diagnostics &sink);

} // namespace migrascope::revisium
