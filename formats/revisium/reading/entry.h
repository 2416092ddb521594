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

/// Both in the order of their enums.
const QStringList &kindNames();
const QStringList &operationNames();
std::optional<Entry::Kind> entryKind(const QString &changeType);
/// An ISO 8601 timestamp in milliseconds since 1970.
std::optional<qint64> instantOf(const QString &id);
/// The key under which an entry has its schema, patches or new name. Empty for a `remove`.
QString contentKey(Entry::Kind kind, Spelling spelling);

Patch readPatch(const Node &written, Spelling spelling, Diagnostics &sink);

/// Whatever their ids and hashes.
bool isSameChange(const Entry &left, const Entry &right);

/// The format check. Pure, so entries can be read in parallel.
Entry readEntry(RawEntry raw, Spelling spelling);

} // namespace migrascope::revisium
