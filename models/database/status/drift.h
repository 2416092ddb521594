#pragma once

#include "models/runbook/runbook.h"
#include "models/schema/change.h"

namespace migrascope::database {

/// Two schemas that share their ids, so that diff() and the diff view work on them.
struct SchemaComparison {
    Schema before{};
    Schema after{};
    Changes changes{};
    /// What could not be compared, in whole sentences.
    QStringList caveats{};
};

/// How a live catalog differs from what replay expects. It reports only what certainly differs: not the engine's own
/// spelling of an expression, nor what an unread statement may have done, nor what the runner owns.
SchemaComparison driftOf(const Schema &expected, const Schema &catalog, Dialect dialect, const Runbook &runbook);

/// How two catalogs of one engine differ, by name and exactly. The order of columns does not count.
/// What `renames` has renamed, if it is given, is a rename here too.
SchemaComparison compareCatalogs(const Schema &before, const Schema &after, const Runbook &runbook,
                                 const Changes &renames = {});

} // namespace migrascope::database
