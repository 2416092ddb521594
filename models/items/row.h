#pragma once

#include "models/items/cell.h"
#include "models/items/selection.h"

namespace migrascope {

/// One line of a list or tree, as a value.
struct Row {
    enum class Kind {
        Item,
        /// Names a table whose changes follow.
        Heading,
        /// Groups and counts its children. A search does not match its title.
        Section,
        /// A problem that stands among other rows.
        Message,
    };

    /// One for each column, or just one that runs across them all.
    QList<Cell> cells{};
    Kind kind = Kind::Item;
    Link link{};
    /// The part of the schema that it shows, if any.
    ObjectId object = 0;
    /// The problem that it shows, if any. The link keeps it alive.
    const Diagnostic *diagnostic = nullptr;
    /// What its symbol says, in a word.
    QString meaning{};
    QList<Row> children{};
    /// The first cell may run on through empty ones, up to this many in all.
    int firstCellWidth = 1;

    static Row section(const QString &title, QList<Row> children);

    bool spansColumns() const { return cells.size() == 1; }
    /// All that it says, on one line.
    QString text() const;
};

using Rows = QList<Row>;

/// The rows that have every word of `search` in themselves or their parents, with their parents and children.
/// A dot parts words too, so `orders.total` finds that column.
Rows rowsMatching(const Rows &rows, const QString &search);

} // namespace migrascope
