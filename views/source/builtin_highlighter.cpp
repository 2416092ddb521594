#include "views/source/builtin_highlighter.h"

#include "views/source/grammar.h"
#include "views/theme/colors.h"

namespace migrascope {

namespace {

constexpr int outsideRegions = -1;
constexpr qsizetype longestLineHighlighted = 20'000;

} // namespace

BuiltinHighlighter::BuiltinHighlighter(QTextDocument *document) : QSyntaxHighlighter(document) {}

void BuiltinHighlighter::configure(Language language, const QPalette &palette)
{
    m_grammar = grammarOf(language);
    m_palette = palette;
    rehighlight();
}

void BuiltinHighlighter::highlightBlock(const QString &text)
{
    setCurrentBlockState(outsideRegions);
    if (!m_grammar || text.size() > longestLineHighlighted)
        return;
    int position = previousBlockState() >= 0 ? highlightRegion(previousBlockState(), text, 0, 0) : 0;
    while (position < text.size()) {
        const QRegularExpressionMatch match = m_grammar->anyRule.match(text, position);
        if (!match.hasMatch())
            break;
        const int rule = match.lastCapturedIndex() - 1;
        const int start = static_cast<int>(match.capturedStart());
        position = static_cast<int>(match.capturedEnd());
        if (m_grammar->rules.at(rule).end.pattern().isEmpty())
            setFormat(start, position - start, colorOf(m_grammar->rules.at(rule).tone, m_palette));
        else
            position = highlightRegion(rule, text, start, position);
    }
}

int BuiltinHighlighter::highlightRegion(int rule, const QString &text, int start, int searchFrom)
{
    const QRegularExpressionMatch match = m_grammar->rules.at(rule).end.match(text, searchFrom);
    const int end = static_cast<int>(match.hasMatch() ? match.capturedEnd() : text.size());
    setFormat(start, end - start, colorOf(m_grammar->rules.at(rule).tone, m_palette));
    setCurrentBlockState(match.hasMatch() ? outsideRegions : rule);
    return end;
}

} // namespace migrascope
