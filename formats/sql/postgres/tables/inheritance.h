#pragma once

#include "formats/sql/postgres/catalog/lookup.h"

namespace migrascope::sql::postgres {

/// Gives `child` a parent's column, or merges it with the one of that name that it has. Says whether it was new.
bool inheritColumn(const Execution &run, const Table &parent, const Column &column, Table &child);

/// Passes on the parent's checks, and to a partition also its indexes and foreign keys.
void inheritConstraints(const Execution &run, ObjectId parent, ObjectId child);
/// Gives a child its copy of a parent's check or foreign key, or ties an equal one that it has to the parent's.
/// A tie is a use of the parent's constraint. A check that only comes from parents has the property "inherited".
void shareConstraint(const Execution &run, const Table &parent, const Constraint &constraint, ObjectId child);
bool isTiedToParent(const Schema &schema, const Table &table, const Constraint &constraint);
/// Before a check is dropped: drops the copies that have no other source, and unties the rest.
void withdrawCheck(Schema &schema, ObjectId parent, const Constraint &check, bool recurse);

/// INHERIT and ATTACH PARTITION. `bound` is empty for the first.
void attachChild(const Execution &run, ObjectId parent, ObjectId child, const QString &bound);
void detachChild(const Execution &run, ObjectId parent, ObjectId child, bool asPartition);

/// The table and all that inherit from it, each once, parents first.
QList<ObjectId> withDescendants(const Schema &schema, ObjectId table);
bool isInherited(const Schema &schema, const Table &table, const QString &column);

/// The tables made OF this composite type, which change with it. Refuses unless `clause` says CASCADE.
QList<ObjectId> typedTablesOf(const Execution &run, const Table &type, Ast clause);
/// Refuses to change the columns of such a table directly.
bool requireUntyped(const Execution &run, const Table &table);
/// OF, and NOT OF without a name.
void setTableType(const Execution &run, ObjectId table, Ast typeName);

/// "for values from (1) to (9)" or "default".
QString boundText(const Execution &run, Ast bound);
/// Refuses a bound of the wrong form, or one that another partition has.
void checkBound(const Execution &run, const Table &parent, const QString &bound);

} // namespace migrascope::sql::postgres
