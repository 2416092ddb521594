#pragma once

#include "models/items/ddl_pair.h"
#include "views/editor/styler.h"

#include <QHash>

namespace migrascope {

/// The syntax colours of definitions, worked out only as far as they come into sight.
class DdlColors {
public:
    /// Forgets the pairs that it has seen.
    void reset(const std::array<std::optional<Dialect>, 2> &dialects, const QPalette &palette);

    QList<QTextLayout::FormatRange> formatsOf(const DdlPair &pair, int row, int side);

private:
    Styler &stylerFor(const Syntax &syntax);

    std::array<std::optional<Dialect>, 2> m_dialects;
    QPalette m_palette;
    std::vector<std::pair<Syntax, std::unique_ptr<Styler>>> m_stylers;
    /// For each side, the first rows of each pair.
    std::array<QHash<const DdlPair *, QList<LineStyle>>, 2> m_styles;
};

} // namespace migrascope
