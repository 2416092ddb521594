#pragma once

#include "models/schema/ddl/transition.h"

namespace migrascope::ddl::mysql {

/// What happens to a table that stays.
class TableChange {
public:
    TableChange(const Transition &transition, ObjectId id);

    /// A foreign key or check that must be out of the way meanwhile, or that differs. It may be in either schema.
    bool remakes(const Constraint &constraint) const;
    /// Under the old names.
    Statements droppingConstraints() const;
    /// The columns, indexes and options in one statement, since the server checks the table as a whole after each.
    Statements altering() const;
    Statements addingConstraints() const;

private:
    /// The column goes or is redefined, or an index that starts with it goes.
    bool unsettles(const Reference &column) const;
    bool redefines(ObjectId column) const;
    bool keepsIndex(ObjectId id) const;
    QStringList indexRemovals() const;
    QStringList columnClauses(Statement &statement) const;
    QStringList indexAdditions() const;

    const Transition &m_transition;
    /// With its old names, the same with its new names, and as it is to be.
    const Table &m_old;
    const Table &m_was;
    const Table &m_now;
};

} // namespace migrascope::ddl::mysql
