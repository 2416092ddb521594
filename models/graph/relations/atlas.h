#pragma once

#include "models/graph/layout/placing.h"
#include "models/history/history.h"

#include <QHash>

namespace migrascope::graph {

/// The room that one table needs at its largest. A table that is made under the name of a dropped one takes its seat.
struct Seat {
    /// Made from the first name that was in it, so it is the same in the next load. Stored layouts hold these.
    QString key{};
    /// The id of the migration that brought it.
    QString origin{};
    double width = 0;
    int rows = 0;
    /// At the end of the history.
    bool isVacant = false;
};

/// Every table that a history ever has, and every foreign key between them. Laying these out once keeps each table in
/// its place at all points of the history.
class Atlas {
public:
    Atlas() = default;
    explicit Atlas(const History &history);

    /// Oldest first.
    const QList<Seat> &seats() const { return m_seats; }
    const QList<Link> &links() const { return m_links; }
    /// Null if there is none.
    const Seat *seat(const QString &key) const;

    QString keyOf(ObjectId table) const { return m_keyByTable.value(table); }
    /// For a table that a key names while the schema has none of that name.
    static QString keyOfMissing(const QString &name);

    /// Only the seats that are ever at most `depth` keys away from this one.
    Atlas around(const QString &key, int depth) const;

private:
    class Builder;

    /// `numbers` has the new index of each seat, or -1.
    Atlas keeping(const QList<int> &numbers) const;

    QList<Seat> m_seats;
    QList<Link> m_links;
    QHash<QString, int> m_indexByKey;
    QHash<ObjectId, QString> m_keyByTable;
};

} // namespace migrascope::graph
