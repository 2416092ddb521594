#pragma once

#include "formats/sql/postgres/tables/indexes.h"

namespace migrascope::sql::postgres {

/// A constraint as it is written, on a table or on one column.
struct ConstraintSpec {
    Ast node{};
    /// Set if it is written on a column.
    QString column{};
    bool deferrable = false;
    bool deferred = false;

    static ConstraintSpec ofTable(Ast constraint);
    /// The keys and checks of a ColumnDef.
    static QList<ConstraintSpec> ofColumn(Ast definition);

    Constraint::Kind kind() const;
    bool needsIndex() const { return kind() != Constraint::Kind::Check && kind() != Constraint::Kind::ForeignKey; }
    /// Its kind, name, source and deferral.
    Constraint outline(const Execution &run) const;
};

/// A primary key, unique key or exclusion. Nothing if it was refused.
std::optional<NewIndex> readKey(const Execution &run, const Table &table, const ConstraintSpec &spec);

/// Any kind. With `recurse`, children and partitions get what they inherit of it.
void addConstraint(const Execution &run, ObjectId table, const ConstraintSpec &spec, bool recurse);
void addForeignKey(const Execution &run, ObjectId table, const ConstraintSpec &spec, bool recurse);

/// The keys among `specs`. The primary key goes first, and a key that repeats an earlier one only lends it its name.
void addKeys(const Execution &run, ObjectId table, QList<ConstraintSpec> specs, bool recurse);

/// Refuses a name that the table has given to another constraint.
bool claimConstraintName(const Execution &run, const Table &table, const Name &name);
const Constraint *requireConstraint(const Execution &run, const Table &table, const QString &name);

} // namespace migrascope::sql::postgres
