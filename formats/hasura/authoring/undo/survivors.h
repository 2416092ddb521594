#pragma once

#include "formats/hasura/authoring/restater.h"

namespace migrascope::hasura {

/// Sorts the items of `now` into those that a down can keep, and those that it must remove.
class Survivors {
public:
    Survivors(const Scope &wanted, const Scope &now, const Schema &afterSql);

    /// The item of `now` with this id if it is kept, else null.
    ItemPtr kept(ObjectId id) const { return m_doomed.contains(id) ? nullptr : m_now.metadata.item(id); }
    /// Apart from its name and comment, which can be changed on their own.
    bool isSameDefinition(const Item &wanted, const Item &now);

    Restater &wanted() { return m_wantedWords; }
    Restater &now() { return m_nowWords; }

private:
    bool canBecome(const Item &now, const Item &wanted);
    void doom(const QList<ItemPtr> &items);

    const Scope &m_now;
    Restater m_wantedWords;
    Restater m_nowWords;
    std::set<ObjectId> m_doomed;
};

} // namespace migrascope::hasura
