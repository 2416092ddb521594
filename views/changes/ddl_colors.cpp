#include "views/changes/ddl_colors.h"

namespace migrascope {

namespace {

constexpr qsizetype longestColoredLine = 20'000;

} // namespace

void DdlColors::reset(const std::array<std::optional<Dialect>, 2> &dialects, const QPalette &palette)
{
    if (palette != m_palette)
        m_stylers.clear();
    m_dialects = dialects;
    m_palette = palette;
    m_styles = {};
}

Styler &DdlColors::stylerFor(const Syntax &syntax)
{
    for (const auto &[known, styler] : m_stylers) {
        if (known == syntax)
            return *styler;
    }
    return *m_stylers.emplace_back(syntax, createStyler(syntax, m_palette)).second;
}

QList<QTextLayout::FormatRange> DdlColors::formatsOf(const DdlPair &pair, int row, int side)
{
    const Syntax syntax{Language::Sql, m_dialects[side]};
    Styler &styler = stylerFor(syntax);
    QList<LineStyle> &styles = m_styles[side][&pair];
    while (styles.size() <= row) {
        const DdlLine &line = pair.rows.at(styles.size()).sides[side];
        const int state = styles.isEmpty() ? 0 : styles.last().state;
        const bool isStyled = line.number > 0 && line.text.size() <= longestColoredLine;
        styles << (isStyled ? styler.style(line.text, state) : LineStyle{.state = state});
    }
    return styles.at(row).formats;
}

} // namespace migrascope
