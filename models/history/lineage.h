#pragma once

#include "models/history/history.h"

#include <QHash>

namespace migrascope {

/// For every table, column, key, index and object, the up steps that made and changed it, across renames.
class Lineage {
public:
    struct Event {
        /// Indexes into History::migrations and Script::steps.
        int migration = 0;
        int step = 0;
        /// A change to a part of a table is an Alter of that table.
        Verb verb = Verb::Add;
    };

    explicit Lineage(const History &history);

    /// Oldest first, at most one for each step.
    QList<Event> of(ObjectId id) const { return m_events.value(id); }

private:
    void record(ObjectId id, Event event);

    QHash<ObjectId, QList<Event>> m_events;
};

} // namespace migrascope
