#pragma once

#include "formats/sql/postgres/catalog/execution.h"

namespace migrascope::sql::postgres {

struct Dependent {
    Dependency what{};
    /// It is dropped without being asked for. Otherwise it takes CASCADE.
    bool goesAlong = false;
    /// `what` is a column, of which only the default depends.
    bool onlyDefault = false;
};

/// What depends on an object or on one of its parts, with nothing in between.
QList<Dependent> directDependents(const Schema &schema, const Dependency &target);

/// `view "open_orders"`, `column "orders.total"`.
QString describeDependency(const Schema &schema, const Dependency &what);

/// Drops the targets and what goes along with them. What else depends on them goes too if `cascade` is set, and is a
/// refusal if not.
void dropWithDependents(const Execution &run, const QList<Dependency> &targets, bool cascade, const Span &span);

/// The tables and free objects in a namespace.
QList<Dependency> membersOf(const Schema &schema, const QString &space);

} // namespace migrascope::sql::postgres
