#pragma once

#include "formats/revisium/reading/entry_list.h"

namespace migrascope::revisium {

/// The format's reference page and its released tools disagree on keys, patches and schemas.
enum class Spelling { Released, Published };

QString patchesKey(Spelling spelling);
QString newNameKey(Spelling spelling);

/// Notes the published spelling where it first shows. A file that mixes both has the one that most entries use.
Spelling detectSpelling(const std::vector<RawEntry> &entries, Diagnostics &sink);

} // namespace migrascope::revisium
