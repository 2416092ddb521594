#include "models/graph/notation/quoting.h"

#include <QRegularExpression>

namespace migrascope::graph {
namespace {

/// Graphviz 2 reads at most 16,384 bytes in one piece, and a character takes up to six.
constexpr qsizetype charactersInPiece = 2000;

/// What stands for a character that XML forbids, or that would not be seen.
char32_t drawable(char32_t code)
{
    constexpr char32_t controlPictures = 0x2400;
    if (code < u' ' && code != u'\n')
        return controlPictures + code;
    const bool isForbidden = QChar::category(code) == QChar::Other_Control || QChar::isNonCharacter(code);
    return isForbidden && code != u'\n' ? char32_t{QChar::ReplacementCharacter} : code;
}

QString textOf(char32_t code)
{
    return QString::fromUcs4(&code, 1);
}

/// `joint` stands between the pieces of a long text.
template <typename Spell>
QString spelt(const QString &text, const QString &joint, Spell spell)
{
    QString result;
    qsizetype count = 0;
    for (const char32_t code : text.toUcs4()) {
        if (++count % charactersInPiece == 0)
            result += joint;
        result += spell(drawable(code));
    }
    return result;
}

QString inDotString(char32_t code)
{
    switch (code) {
    case u'"':
    case u'\\':
        return u'\\' + textOf(code);
    case u'\n':
        return "\\n";
    case u'&': // Graphviz reads entities in plain labels too.
        return "&amp;";
    default:
        return textOf(code);
    }
}

QString inDotHtml(char32_t code)
{
    switch (code) {
    case u'\n':
        return "<BR/>";
    case u'\\': // Else \N would be the node's name.
        return "\\\\";
    case u']': // Graphviz 2 takes a lone one for the end of a CDATA section.
        return "&#93;";
    default:
        return textOf(code).toHtmlEscaped();
    }
}

QString entityOf(char32_t code)
{
    return u'#' + QString::number(code) + u';';
}

/// Mermaid finds directives, comments, styles, Markdown, icons and formulas inside quotes, so only what has no
/// meaning in any of them stays as it is.
QString inMermaid(char32_t code)
{
    if (code == u'\n')
        return "<br>";
    const bool isPlain =
        QChar::isLetterOrNumber(code) || (code < 0x80 && QStringView(u" ,.-/()_").contains(QChar(code)));
    // Mermaid spells its own entities with this ligature while it parses.
    constexpr char32_t ligatureFl = 0xFB02;
    return isPlain && code != ligatureFl ? textOf(code) : entityOf(code);
}

} // namespace

QString dotString(const QString &text)
{
    return u'"' + spelt(text, "\" + \"", inDotString) + u'"';
}

QString dotHtml(const QString &text)
{
    return text.isEmpty() ? QString(" ") : spelt(text, "\n", inDotHtml);
}

QString mermaidString(const QString &text)
{
    // Markdown reads an underscore at the edge of a word as emphasis, and a leading "1." or "-" as a list. The lexers
    // take any line with "direction TB" in it for that statement.
    static const QRegularExpression meaningful(
        R"((?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?:^|<br>) *\K-|(?:^|<br>) *\d+\K[.)]|(?i:direction)\K |^ )");
    const QString plain = spelt(text.isEmpty() ? QString(" ") : text, {}, inMermaid);
    QString result;
    qsizetype done = 0;
    for (const QRegularExpressionMatch &match : meaningful.globalMatch(plain)) {
        const qsizetype at = match.capturedStart();
        result += plain.mid(done, at - done) + entityOf(plain.at(at).unicode());
        done = at + 1;
    }
    return u'"' + result + plain.mid(done) + u'"';
}

} // namespace migrascope::graph
