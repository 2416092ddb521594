#pragma once

#include "formats/revisium/patch/patch.h"
#include "formats/revisium/reading/spelling.h"

namespace migrascope::revisium {

/// One migration, as it is written. What is absent or malformed has been reported, and is Missing.
struct Entry {
    enum class Kind { Init, Update, Rename, Remove };

    std::optional<Kind> kind{};
    Span span{};
    Node changeType{};
    Node id{};
    Node table{};
    Node hash{};
    Node schema{};
    Node newName{};
    std::vector<Patch> patches{};

    /// The id in milliseconds since 1970, if it is a timestamp.
    std::optional<qint64> instant{};
    bool needsHash = false;
    /// It says all that is needed to apply it.
    bool isComplete = false;
    Diagnostics problems{};
};

std::optional<Entry::Kind> entryKind(const QString &changeType);

/// The format check. Pure, so entries can be read in parallel.
Entry readEntry(RawEntry raw, Spelling spelling);

} // namespace migrascope::revisium
