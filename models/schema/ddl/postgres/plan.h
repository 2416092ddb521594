#pragma once

#include "models/schema/ddl/transition.h"

namespace migrascope::ddl::postgres {

/// What must be dropped and what must be made. Something that cannot be altered, or that stands on what goes or is
/// converted, is both. The index of a key counts as that key.
class Plan {
public:
    explicit Plan(const Transition &transition);

    const Schema &from;
    const Schema &to;

    /// Both also hold for the parts of a table that goes or comes.
    bool goes(const Key &key) const { return m_gone.contains(key) || m_gone.contains({key.first, 0}); }
    bool comes(const Key &key) const { return m_fresh.contains(key) || m_fresh.contains({key.first, 0}); }
    bool stays(const Key &key) const { return entityAt(from, key) && !goes(key); }
    bool isRetyped(const Key &column) const { return m_retyped.contains(column); }
    /// More than its size or width changes.
    bool isRecast(const Key &column) const { return m_recast.contains(column); }
    /// It must be without a default for a while.
    bool losesDefault(const Key &column) const { return m_undefaulted.contains(column); }
    bool changesDefault(const Key &column) const;
    /// A typed table cannot be altered, so it gives up its type meanwhile.
    bool changesRowType(ObjectId table) const;
    /// The tables and objects that some statement may be about, oldest first.
    QList<ObjectId> affected() const;
    /// The column of this name in a parent that the table has all along, in one of the two schemas. Else zeros.
    Key parentColumn(const Schema &schema, const Table &table, const QString &name) const;

private:
    void compareTables(const Table &was, const Table &now);
    void compareColumns(const Table &was, const Table &now);
    void compareObjects(const NamedObject &was, const NamedObject &now);
    QString withNewTypeNames(const Column &column, QString text) const;
    void rebuild(const Key &key);
    bool isShaken(const QList<Key> &needs, const QSet<Key> &converted) const;
    void spreadTo(const Table &table);
    void spread();

    const Transition &m_transition;
    QSet<Key> m_gone;
    QSet<Key> m_fresh;
    QSet<Key> m_retyped;
    QSet<Key> m_recast;
    QSet<Key> m_undefaulted;
};

/// All that a table, object or part cannot exist without. For a table, its parts are not asked.
QList<Key> needsOf(const Schema &schema, const Key &key);
/// The parent's constraint or index of which this is the child's copy. Else zeros.
Key originalOf(const Schema &schema, const Key &part);
/// The keys of its columns, its constraints and the indexes that back none.
QList<Key> partsOf(const Table &table);

} // namespace migrascope::ddl::postgres
