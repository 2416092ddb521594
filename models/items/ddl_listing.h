#pragma once

#include "models/items/ddl_pair.h"

#include <QSet>

#include <vector>

namespace migrascope {

/// One thing that a side-by-side diff shows, from top to bottom.
struct DdlEntry {
    enum class Kind { Heading, Line, Fold, Problem };

    Kind kind = Kind::Heading;
    int pair = 0;
    /// The first, for a fold. -1 for a heading and the problems under it.
    int row = -1;
    /// How many rows a fold hides, or which of its row's problems this is.
    int count = 0;
};

/// What is in sight of some pairs, as the reader opens folds and collapses objects.
class DdlListing {
public:
    explicit DdlListing(DdlPairs pairs = {});

    const DdlPairs &pairs() const { return m_pairs; }
    int size() const { return static_cast<int>(m_entries.size()); }
    const DdlEntry &at(int entry) const { return m_entries[entry]; }
    const DdlPair &pairAt(int entry) const { return m_pairs.at(at(entry).pair); }
    /// Null unless the entry is of that kind.
    const DdlRow *rowAt(int entry) const;
    const Row *problemAt(int entry) const;
    int headingOf(int entry) const { return m_headings[at(entry).pair]; }
    bool isCollapsed(int entry) const { return m_collapsed.contains(at(entry).pair); }

    /// Where a line leads. A side that has none there leads where the other does.
    Link linkAt(int entry, int side) const;
    ObjectId objectAt(int entry, int side) const;
    /// All that it says, on one line.
    QString describe(int entry) const;
    /// The lines of one side from the first entry to the last, with those that they hide. A lone heading has them all.
    QString text(int first, int last, int side) const;

    /// The entries at which a run of changed lines starts, in order. An object that shows none counts as one.
    const std::vector<int> &changes() const { return m_changes; }

    /// Opens a fold, or collapses or expands the object of a heading. The entries up to that one keep their places.
    void toggle(int entry);
    void setAllFoldsOpen(bool areOpen);

private:
    void list();
    void listRows(int pair);
    void listProblems(int pair, int row, const Rows &problems);
    const DdlLine *lineAt(int entry, int side) const;

    DdlPairs m_pairs;
    QSet<int> m_collapsed;
    /// A pair and a row.
    QSet<std::pair<int, int>> m_openFolds;
    bool m_areAllFoldsOpen = false;
    std::vector<DdlEntry> m_entries;
    std::vector<int> m_headings;
    std::vector<int> m_changes;
};

} // namespace migrascope
