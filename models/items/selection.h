#pragma once

#include "models/items/outline.h"

namespace migrascope {

/// What every part of the window shows: a history, a range of its migrations, one migration, or one step.
struct Selection {
    /// Null when nothing is open.
    OutlinePtr outline{};
    /// Migrations, both included. -1 for the whole history.
    int first = -1;
    int last = -1;
    /// A step of the one migration, in `direction`.
    int step = -1;
    Direction direction = Direction::Up;

    static Selection of(const OutlinePtr &outline, const Place &place = {});

    bool operator==(const Selection &) const = default;

    bool isWholeHistory() const { return outline && first < 0; }
    /// The one migration, or null for a range or history.
    const Migration *migration() const;
    const Step *selectedStep() const;

    /// The migrations covered, which for a history are all. In an empty one, `to()` is below `from()`.
    int from() const { return std::max(first, 0); }
    int to() const { return first < 0 ? outline->size() - 1 : last; }
    bool covers(const Place &place) const;

    /// The schemas at the two ends, going up. A step has those of its migration.
    const Schema &before() const;
    const Schema &after() const;

    QList<Problem> problems() const;

    /// The same in a fresh load, or the nearest that is still there. Empty if the history has gone.
    Selection foundIn(const Outlines &outlines) const;
};

/// Where an item leads.
struct Link {
    /// A whole history leaves it to the span to say which migration is meant.
    Selection selection{};
    Span span{};
};

/// What to show first: the migration of an opened file, else the newest of the first history, unless that would
/// push the other histories out of sight.
Selection initialSelection(const Outlines &outlines, const QStringList &openedPaths);

/// The migration with this id or name in the first history that has one; else a message.
tl::expected<Selection, QString> findSelection(const Outlines &outlines, const QString &key);

} // namespace migrascope
