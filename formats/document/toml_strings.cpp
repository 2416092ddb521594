#include "formats/document/toml_strings.h"

#include <algorithm>

namespace migrascope {
namespace {

constexpr QByteArrayView tomlEscapeLetters = R"(btnfr"\)";
constexpr QByteArrayView tomlEscapedBytes = "\b\t\n\f\r\"\\";

/// `at` is past the backslash, and is moved past the escape.
QByteArray readTomlEscape(const QByteArray &content, qsizetype &at)
{
    const char letter = content[at];
    if (const qsizetype index = tomlEscapeLetters.indexOf(letter); index >= 0) {
        ++at;
        return {1, tomlEscapedBytes[index]};
    }
    if (letter == 'u' || letter == 'U') {
        const int digits = letter == 'u' ? 4 : 8;
        const char32_t code = content.mid(at + 1, digits).toUInt(nullptr, 16);
        at += digits + 1;
        return code <= QChar::LastValidCodePoint ? QString::fromUcs4(&code, 1).toUtf8() : QByteArray();
    }
    while (at < content.size() && QByteArrayView(" \t\r\n").contains(content[at]))
        ++at;
    return {};
}

bool isTomlControl(QChar each)
{
    return (each < u' ' && each != u'\n' && each != u'\t') || each == u'\x7f';
}

QString tomlEscaped(const QString &text, bool isMultiLine)
{
    QString escaped;
    for (qsizetype i = 0; i < text.size(); ++i) {
        const QChar each = text[i];
        const bool isLoneQuote = each == u'"' && i + 1 < text.size() && text[i + 1] != u'"';
        const bool mayStay = isMultiLine && (isLoneQuote || each == u'\n' || each == u'\t');
        const qsizetype index = each.unicode() < 0x80 ? tomlEscapedBytes.indexOf(each.toLatin1()) : -1;
        // An editor would take these three for line ends or for a space.
        const bool isFragile = each == QChar::LineSeparator || each == QChar::ParagraphSeparator || each == QChar::Nbsp;
        if (index >= 0 && !mayStay)
            escaped += QString('\\') + QLatin1Char(tomlEscapeLetters[index]);
        else if (isTomlControl(each) || isFragile)
            escaped += "\\u" + QString::number(each.unicode(), 16).toUpper().rightJustified(4, '0');
        else
            escaped += each;
    }
    return escaped;
}

} // namespace

TomlString TomlString::at(const QByteArray &text, int begin)
{
    const int size = static_cast<int>(text.size());
    const char quote = text[begin];
    const auto quotesAt = [&](int at) {
        int count = 0;
        while (count < 5 && at + count < size && text[at + count] == quote)
            ++count;
        return count;
    };
    TomlString string{.isMultiLine = quotesAt(begin) >= 3, .hasEscapes = quote == '"'};
    const int width = string.isMultiLine ? 3 : 1;
    string.contentBegin = begin + width;
    int at = string.contentBegin;
    const auto endsLine = [&](int place) {
        return !string.isMultiLine && (text[place] == '\n' || text[place] == '\r');
    };
    while (at < size && !endsLine(at) && quotesAt(at) < width)
        at += string.hasEscapes && text[at] == '\\' && at + 1 < size && !endsLine(at + 1) ? 2 : 1;
    string.isClosed = quotesAt(at) >= width;
    string.contentEnd = string.isClosed && string.isMultiLine ? at + quotesAt(at) - width : at;
    string.end = string.contentEnd + (string.isClosed ? width : 0);
    return string;
}

QString TomlString::value(const QByteArray &text, int stop) const
{
    QByteArray content = text.mid(contentBegin, std::clamp(stop, contentBegin, contentEnd) - contentBegin);
    content.replace("\r\n", "\n");
    QByteArray decoded;
    for (qsizetype at = content.startsWith('\n') ? 1 : 0; at < content.size();) {
        const char each = content.at(at++);
        if (hasEscapes && each == '\\' && at < content.size())
            decoded += readTomlEscape(content, at);
        else
            decoded += each;
    }
    return QString::fromUtf8(decoded);
}

QString tomlQuoted(const QString &text, const QString &quotes)
{
    const bool hasLines = text.contains('\n');
    const bool isMultiLine = hasLines || quotes.size() == 3;
    const QString start = hasLines ? "\n" : "";
    const QString apostrophes(isMultiLine ? 3 : 1, '\'');
    if (quotes.startsWith('\'') && !text.contains(apostrophes) && !text.endsWith('\'') &&
        std::ranges::none_of(text, isTomlControl))
        return apostrophes + start + text + apostrophes;
    const QString marks(isMultiLine ? 3 : 1, '"');
    return marks + start + tomlEscaped(text, isMultiLine) + marks;
}

bool isTomlKeyCharacter(char each)
{
    return (each >= 'a' && each <= 'z') || (each >= 'A' && each <= 'Z') || (each >= '0' && each <= '9') ||
           each == '_' || each == '-';
}

} // namespace migrascope
