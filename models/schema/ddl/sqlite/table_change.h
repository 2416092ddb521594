#pragma once

#include "models/schema/ddl/transition.h"

namespace migrascope::ddl::sqlite {

/// What happens to a table that stays. Where ALTER TABLE cannot do it, the table is rebuilt.
class TableChange {
public:
    TableChange(const Transition &transition, ObjectId id);

    ObjectId id() const { return m_now.id; }
    bool isRebuild() const { return m_isRebuild; }
    /// Indexes and columns, under the old names.
    Statements dropping() const;
    /// The table has its new name by now.
    Statements altering() const;
    Statements addingIndexes() const;

private:
    bool canAlter() const;
    bool keepsIndex(const Index &index) const;
    Statements rebuilding(const QHash<ObjectId, QString> &presentNames) const;

    const Transition &m_transition;
    /// With its old names, the same with its new names, and as it is to be.
    const Table &m_old;
    const Table &m_was;
    const Table &m_now;
    bool m_isRebuild;
};

} // namespace migrascope::ddl::sqlite
