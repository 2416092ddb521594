#pragma once

#include "formats/depot/package/entry.h"

namespace migrascope::depot {

/// A migration of `type: rawSql`.
struct RawSql {
    Span span{};
    Written target{};
    QString name{};
    /// `aurora` or `snowflake`.
    QString dialect{};
    Written sql{};
    /// The schemas that `using` names.
    QList<Written> schemas{};
    Diagnostics problems{};

    /// `Target@dialect:name`: the three things by which Depot knows that it has run.
    QString id() const { return target.text + u'@' + dialect + u':' + name; }
};

/// Gives nothing, and reports all to `sink`, if the target, name or dialect cannot be read.
std::optional<RawSql> readRawSql(const Node &node, Diagnostics &sink);

} // namespace migrascope::depot
