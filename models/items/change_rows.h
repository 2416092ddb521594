#pragma once

#include "models/items/row.h"

namespace migrascope {

struct ChangeReport {
    /// Their columns are changeHeaders().
    Rows rows{};
    /// "2 changes · 1 warning". An added or dropped table is one change.
    QString summary{};
};

QStringList changeHeaders();

/// "table added": the verb in words, to stand beside its symbol.
QString nounWithVerb(const QString &noun, Verb verb);

/// What the selection does to the schema, table by table, with its problems and the steps that leave no trace.
ChangeReport changeReport(const Selection &selection);

/// The same rows for changes that no step has made, such as those of a SchemaComparison. A part that replay has made
/// leads to its source in `outline`.
Rows comparisonRows(const Changes &changes, const OutlinePtr &outline);

} // namespace migrascope
