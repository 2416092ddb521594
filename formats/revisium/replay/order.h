#pragma once

#include "formats/revisium/reading/entry.h"

namespace migrascope::revisium {

/// Reports ids that go backwards, and puts the entries in the order in which they run: that of the file for the
/// released tools, that of the ids for the reference page.
void orderEntries(std::vector<Entry> &entries, Spelling spelling);

} // namespace migrascope::revisium
