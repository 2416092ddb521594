#pragma once

#include "models/items/cell.h"

namespace migrascope {

// Widths are in the cells of a fixed-width font, so that a long text is measured without being laid out.

inline constexpr int tabWidth = 4;

/// Never too little: a tab counts in full, and any character that may be a wide one counts twice.
int textWidth(QStringView text);

struct WrappedLine {
    /// They cover the text, and there is at least one.
    QList<TextRange> pieces{};
    /// Of every piece but the first.
    int indent = 0;
};

/// Breaks after a space or comma where it can, and never inside a surrogate pair.
WrappedLine wrapLine(QStringView text, int width);

} // namespace migrascope
