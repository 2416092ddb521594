#pragma once

#include "models/graph/relations/relation_graph.h"

namespace migrascope::graph {

inline constexpr double cardHeadHeight = 34;
inline constexpr double cardRowHeight = 22;
inline constexpr int usualCardRows = 16;

/// The rows to allow a table with this many columns. A long one is cut, but never before its keys.
int rowsFor(int columns, int keyColumns);
double heightFor(int rows);
double middleOfRow(qsizetype row);

/// Which fields of a card are shown.
struct CardRows {
    /// Indexes of fields, rising.
    QList<int> shown{};
    /// A last row counts the others, or says why there are none.
    bool hasNote = false;

    /// Keeps first what is `joined` by a line, then changes, unique columns, and the first that are not nested.
    static CardRows of(const TableCard &card, const QList<int> &joined, int room);

    int count() const { return static_cast<int>(shown.size()) + (hasNote ? 1 : 0); }
    /// The middle of the field's row, or of the note if it is not shown.
    double middleOf(int field) const;
    /// The field at this height, or -1.
    int fieldAt(double y) const;
};

} // namespace migrascope::graph
