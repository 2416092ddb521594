#pragma once

#include "models/schema/ddl/postgres/plan.h"

namespace migrascope::ddl::postgres {

/// One thing to make or alter. Dropping takes the same tasks of the other schema, last first.
struct Task {
    /// A Link ties a table to a parent or a type, which is then the second half of the key.
    enum class Kind { Object, Table, Column, Constraint, Index, Link };

    Kind kind = Kind::Object;
    Key key{};
    /// For a Table: the foreign keys that can neither come nor go with it, because they close a cycle.
    QList<Key> looseKeys{};
};

/// The tasks for `plan.from` or `plan.to`, in an order in which that schema can be built.
QList<Task> tasksIn(const Plan &plan, const Schema &schema);

/// It comes and goes with its original in the parent table, so it needs no statement.
bool followsOriginal(const Plan &plan, const Schema &schema, const Key &part);
/// A new partition that PARTITION OF would give all that it has of its parent's, under the right names.
bool isPlainPartition(const Schema &schema, const Table &table);
/// The sequence that comes with this column, or null.
NamedObjectPtr sequenceMadeBy(const Plan &plan, const Table &table, const Column &column);
/// The column that makes this sequence, or takes it along. Else zeros.
Key carrierOf(const Plan &plan, const Schema &schema, const NamedObject &sequence);

} // namespace migrascope::ddl::postgres
