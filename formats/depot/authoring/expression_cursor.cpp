#include "formats/depot/authoring/expression_cursor.h"

#include <QRegularExpression>

namespace migrascope::depot {

namespace {

QRegularExpression unicodePattern(const QString &pattern)
{
    return QRegularExpression(pattern, QRegularExpression::UseUnicodePropertiesOption |
                                           QRegularExpression::CaseInsensitiveOption);
}

bool isNameByte(char byte)
{
    return byte == '_' || byte == '$' || static_cast<uchar>(byte) >= 0x80 ||
           QChar::isLetterOrNumber(static_cast<uchar>(byte));
}

Span nameAround(const Cursor &cursor)
{
    const QByteArray &text = cursor.word.file->text();
    Span name(cursor.word.file, cursor.offset, cursor.offset);
    while (name.begin > cursor.word.begin && isNameByte(text[name.begin - 1]))
        --name.begin;
    // The letter of an escape such as \n is no part of the name after it.
    if (cursor.style == '"' && name.begin < cursor.offset && text[name.begin - 1] == '\\')
        ++name.begin;
    while (name.end < cursor.word.end && isNameByte(text[name.end]))
        ++name.end;
    return name;
}

/// Empties the strings and drops the comments. `open` becomes the quote or slash of one that does not end.
QString skeletonOf(const QString &text, QChar &open)
{
    QString skeleton;
    for (qsizetype i = 0; i < text.size(); ++i) {
        const QStringView pair = QStringView(text).mid(i, 2);
        if (open.isNull() && pair == u"/*") {
            open = text[i++];
        } else if (open.isNull()) {
            open = text[i] == u'\'' || text[i] == u'"' ? text[i] : QChar();
            skeleton += open.isNull() ? QString(text[i]) : QString();
        } else if (open == u'/' ? pair == u"*/" : text[i] == open) {
            skeleton += open == u'/' ? " " : "''";
            i += std::exchange(open, QChar()) == u'/' ? 1 : 0;
        } else if (open != u'/' && text[i] == u'\\') {
            ++i;
        }
    }
    return skeleton;
}

QStringList namesBoundIn(const QString &skeleton)
{
    static const QRegularExpression binding = unicodePattern(
        R"((?<![\w$])([\w$]++)\s*+(?:=>|of\b)|\(\s*+([\w$]++)\s*+(?:,\s*+([\w$]++)\s*+)?\)\s*+(?:=>|of\b))"
        R"(|(?:\bwith\b|,)\s*+([\w$]++)\s++as\b)");
    QStringList names;
    for (const QRegularExpressionMatch &match : binding.globalMatch(skeleton))
        names << match.capturedTexts().mid(1);
    names.removeAll(QString());
    names.removeDuplicates();
    return names;
}

bool isInsideCast(const QString &before)
{
    int depth = 0;
    for (qsizetype i = before.size() - 1; i >= 0; --i) {
        depth += static_cast<int>(before[i] == u')') - static_cast<int>(before[i] == u'(');
        if (depth < 0)
            return before.first(i).trimmed().endsWith(u"cast", Qt::CaseInsensitive);
    }
    return false;
}

ExpressionCursor::Place placeAfter(const QString &before)
{
    using enum ExpressionCursor::Place;
    static const QRegularExpression lastWord = unicodePattern(R"((?<![\w$])[\w$]++\z)");
    static const QStringList leadOn{"and",  "or",   "xor",  "not",  "in", "is",    "like", "ilike",
                                    "case", "when", "then", "else", "of", "where", "as"};
    static const QStringList nameSomething{"with", "for", "any", "all"};
    const QString word = lastWord.match(before).captured().toLower();
    if (before.endsWith(u'.'))
        return Member;
    if (word == u"as" && isInsideCast(before))
        return CastType;
    if (nameSomething.contains(word))
        return Nowhere;
    const bool endsValue =
        word.isEmpty() ? !before.isEmpty() && QStringView(u")]}'").contains(before.back()) : !leadOn.contains(word);
    return endsValue ? AfterOperand : Operand;
}

} // namespace

ExpressionCursor ExpressionCursor::of(const Cursor &cursor)
{
    static const QRegularExpression chain = unicodePattern(R"((?<![\w$.])((?:[\w$]++\.)++)\z)");
    const SourceFilePtr &file = cursor.word.file;
    const QString upToCursor = Span(file, cursor.word.begin, cursor.offset).text();
    const bool isQuoted = cursor.style == '"' || cursor.style == '\'';
    const bool isPastQuote = isQuoted && upToCursor.size() > 1 && cursor.offset == cursor.word.end &&
                             upToCursor.endsWith(QLatin1Char(cursor.style));
    if (cursor.style != 0 && (upToCursor.isEmpty() || isPastQuote || (!isQuoted && !upToCursor.contains(u'\n'))))
        return {};

    ExpressionCursor result{.word = nameAround(cursor)};
    result.typed = Span(file, result.word.begin, cursor.offset).text();
    result.isCalled = file->text().mid(result.word.end, 1) == "(";
    QChar open;
    result.before = skeletonOf(cursor.typed.left(cursor.typed.size() - result.typed.size()), open).trimmed();
    if (!open.isNull()) {
        result.place = open == u'/' ? Place::Nowhere : Place::Text;
        return result;
    }
    result.bound = namesBoundIn(skeletonOf(cursor.text, open));
    result.owners = chain.match(result.before).captured(1).split(u'.', Qt::SkipEmptyParts);
    if (result.typed.isEmpty() || !result.typed.front().isDigit())
        result.place = placeAfter(result.before);
    return result;
}

} // namespace migrascope::depot
