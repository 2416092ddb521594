#pragma once

#include "models/items/row.h"

#include <array>

namespace migrascope {

/// Indexes the two halves of a side-by-side diff.
inline constexpr int beforeSide = 0;
inline constexpr int afterSide = 1;

struct DdlLine {
    /// From 1 in its definition. 0 where a side has no line, and only keeps level with the other.
    int number = 0;
    QString text{};
    /// The column, key or index that it defines, else the table or object.
    ObjectId object = 0;
    Link link{};
    /// The words that differ from the line beside it.
    QList<TextRange> emphasis{};
    /// textWidth() of the text.
    int width = 0;
};

struct DdlRow {
    std::array<DdlLine, 2> sides{};
    bool differs = false;
    /// The problems of the change, as Message rows.
    Rows problems{};
};

/// The two definitions of one table or object, line beside line.
struct DdlPair {
    ObjectId object = 0;
    /// Its name, with the verb as a symbol and in the note.
    Cell title{};
    /// Where the change is written, and that in a few words.
    Link link{};
    QString place{};
    QList<DdlRow> rows{};
    /// Those that belong to no line.
    Rows problems{};

    int differingLineCount(int side) const;
    QString definition(int side) const;
};

using DdlPairs = QList<DdlPair>;

struct DdlText {
    QList<DdlLine> lines{};
    /// One for each line. Two lines are the same if their keys are.
    QStringList keys{};
};

/// Sets each line beside the one that defines the same part. A part that was dropped never stands beside one that was
/// added, however alike they read.
QList<DdlRow> alignLines(const DdlText &left, const DdlText &right);

/// The pairs that have every word of `search` in their title or in one changed row.
DdlPairs pairsMatching(const DdlPairs &pairs, const QString &search);

} // namespace migrascope
