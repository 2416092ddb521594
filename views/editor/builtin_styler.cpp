#include "views/editor/builtin_styler.h"

#include "views/editor/grammar.h"
#include "views/theme/colors.h"

namespace migrascope {

namespace {

constexpr int bracketRegion = 1;
constexpr int proseRegion = 2;

void addBracketRegions(QStringView code, LineStyle &style)
{
    for (const QChar character : code) {
        if (QStringView(u"([{").contains(character))
            style.regions << bracketRegion;
        else if (QStringView(u")]}").contains(character))
            style.regions << -bracketRegion;
    }
}

} // namespace

BuiltinStyler::BuiltinStyler(const Syntax &syntax, const QPalette &palette) : m_grammar(grammarOf(syntax))
{
    for (const Grammar::Rule &rule : m_grammar.rules)
        m_formats.emplace_back().setForeground(colorOf(rule.tone, palette));
}

/// State n + 1 is inside the region of rule n.
LineStyle BuiltinStyler::style(const QString &line, int state)
{
    LineStyle style;
    int position = state > 0 ? apply(state - 1, line, 0, 0, style) : 0;
    if (state > 0 && style.state == 0)
        style.regions << -proseRegion;
    while (position < line.size()) {
        const QRegularExpressionMatch match = m_grammar.anyRule.match(line, position);
        const int start = static_cast<int>(match.hasMatch() ? match.capturedStart() : line.size());
        addBracketRegions(QStringView(line).sliced(position, start - position), style);
        if (!match.hasMatch())
            break;
        position = apply(match.lastCapturedIndex() - 1, line, start, static_cast<int>(match.capturedEnd()), style);
        if (style.state > 0)
            style.regions << proseRegion;
    }
    return style;
}

int BuiltinStyler::apply(int rule, const QString &line, int start, int end, LineStyle &style) const
{
    const Grammar::Rule &found = m_grammar.rules.at(rule);
    if (!found.end.pattern().isEmpty()) {
        const QRegularExpressionMatch match = found.end.match(line, end);
        end = static_cast<int>(match.hasMatch() ? match.capturedEnd() : line.size());
        style.state = match.hasMatch() ? 0 : rule + 1;
    }
    style.formats.append({start, end - start, m_formats.at(rule)});
    if (found.isProse())
        style.prose.append(TextRange{start, end - start});
    return end;
}

} // namespace migrascope
