#pragma once

#include "formats/document/json_editing.h"
#include "formats/revisium/replay/migration_file.h"

namespace migrascope::revisium {

/// Changes a copy of what is written, or says why not.
using Outcome = tl::expected<void, QString>;
using Rewrite = std::function<Outcome(Node &written)>;

JsonStyle styleOf(const SourceFilePtr &file);

/// The smallest edit that makes an entry, or the list of all entries, what `rewrite` makes of it.
EditResult editEntry(const Span &entry, const Rewrite &rewrite);
EditResult editEntryList(const SourceFilePtr &file, const Rewrite &rewrite);

/// Replays `file` as it would be after an edit.
tl::expected<History, QString> historyAfter(const SourceFilePtr &file, const Edit &edit);

/// Sets a member where it stands and keeps its spans, so that only its value is rewritten. Missing removes it.
void setMember(Node &map, const QString &key, Node value);

/// The first error's message, if there is one.
Outcome refusalIn(const Diagnostics &problems);

/// A migration id for a time in milliseconds since 1970.
QString idAt(qint64 instant);

} // namespace migrascope::revisium
