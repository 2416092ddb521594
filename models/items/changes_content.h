#pragma once

#include "models/items/captions.h"
#include "models/items/changes_query.h"
#include "models/items/ddl_pair.h"

namespace migrascope {

/// The answer to a ChangesQuery.
struct ChangesContent {
    ChangesQuery query{};
    /// "2 changes · 1 warning".
    QString summary{};
    /// One of these two, as the query asks.
    Rows rows{};
    DdlPairs pairs{};
    /// Of two histories: what was not counted as a difference, and what may hide one.
    std::optional<Notice> caveat{};

    bool isEmpty() const { return rows.isEmpty() && pairs.isEmpty(); }
};

/// May take long, unless the query is small. Safe on any thread.
ChangesContent contentFor(const ChangesQuery &query);

} // namespace migrascope
