#include "formats/depot/expression/tokenizer.h"

#include "formats/depot/expression/failure.h"
#include "models/source/tr.h"

#include <array>

namespace migrascope::depot::expression {

namespace {

/// Longest first, so that `<=>` is not read as `<=` and `>`.
constexpr std::array symbolSpellings{"<=>", "**", "<<", ">>", "<=", ">=", "==", "!=", "=>", "&&", "||", "??",
                                     "+",   "-",  "*",  "/",  "%",  "<",  ">",  "=",  "!",  "~",  "&",  "|",
                                     "^",   "?",  ":",  ".",  ",",  "(",  ")",  "[",  "]",  "{",  "}"};

class Tokenizer {
public:
    explicit Tokenizer(const QByteArray &text) : m_text(text) {}

    Token next()
    {
        skipBlanks();
        m_start = m_at;
        if (atEnd())
            return token(Token::Kind::End);
        if (isDigitAt(m_at))
            return number();
        if (byteAt(m_at) == '\'' || byteAt(m_at) == '"')
            return quoted();
        return skipWord() ? token(Token::Kind::Word) : symbol();
    }

private:
    bool atEnd() const { return m_at >= m_text.size(); }
    char byteAt(int offset) const { return offset < m_text.size() ? m_text.at(offset) : '\0'; }
    bool isDigitAt(int offset) const { return byteAt(offset) >= '0' && byteAt(offset) <= '9'; }
    bool isAt(QByteArrayView spelling) const { return QByteArrayView(m_text).sliced(m_at).startsWith(spelling); }
    QString written() const { return QString::fromUtf8(m_text.mid(m_start, m_at - m_start)); }
    Token token(Token::Kind kind) const { return {kind, written(), m_start, m_at}; }
    [[noreturn]] void refuse(const QString &message) const { fail(Failure::Kind::Syntax, message, m_start, m_at); }

    int characterLength() const
    {
        int length = 1;
        while ((static_cast<uchar>(byteAt(m_at + length)) & 0xC0) == 0x80)
            ++length;
        return length;
    }

    char32_t character() const
    {
        const auto first = static_cast<uchar>(byteAt(m_at));
        return first < 0x80 ? first : QString::fromUtf8(m_text.mid(m_at, characterLength())).toUcs4().value(0);
    }

    void skipBlanks()
    {
        while (QChar::isSpace(character()) || isAt("/*")) {
            if (!isAt("/*")) {
                m_at += characterLength();
                continue;
            }
            const qsizetype close = m_text.indexOf("*/", m_at + 2);
            if (close < 0)
                fail(Failure::Kind::Syntax, Tr::tr("This comment is never closed"), m_at, m_at + 2);
            m_at = static_cast<int>(close) + 2;
        }
    }

    bool skipWord()
    {
        const int from = m_at;
        while (QChar::isLetterOrNumber(character()) || QChar::isMark(character()) || isAt("_") || isAt("$"))
            m_at += characterLength();
        return m_at > from;
    }

    void skipDigits()
    {
        while (isDigitAt(m_at))
            ++m_at;
    }

    Token number()
    {
        skipDigits();
        const bool hasFraction = isAt(".") && isDigitAt(m_at + 1);
        if (hasFraction) {
            ++m_at;
            skipDigits();
        }
        if (skipWord())
            refuse(Tr::tr("\"%1\" is neither a number nor a name").arg(written()));
        return token(hasFraction ? Token::Kind::Number : Token::Kind::Integer);
    }

    Token quoted()
    {
        const char quote = byteAt(m_at++);
        QByteArray value;
        while (byteAt(m_at) != quote) {
            if (isAt("\\"))
                ++m_at;
            if (atEnd() || isAt("\n") || isAt("\r"))
                refuse(Tr::tr("This text has no closing quote on its line"));
            value += byteAt(m_at++);
        }
        ++m_at;
        return {Token::Kind::Text, QString::fromUtf8(value), m_start, m_at};
    }

    Token symbol()
    {
        for (const QByteArrayView spelling : symbolSpellings) {
            if (isAt(spelling)) {
                m_at += static_cast<int>(spelling.size());
                return token(Token::Kind::Symbol);
            }
        }
        m_at += characterLength();
        refuse(Tr::tr("The character \"%1\" cannot stand in an expression").arg(written()));
    }

    const QByteArray &m_text;
    int m_start = 0;
    int m_at = 0;
};

} // namespace

bool Token::is(const char *spelling) const
{
    return (kind == Kind::Word || kind == Kind::Symbol) &&
           text.compare(QLatin1String(spelling), Qt::CaseInsensitive) == 0;
}

std::vector<Token> tokenize(const QByteArray &utf8)
{
    Tokenizer tokenizer(utf8);
    std::vector<Token> tokens;
    while (tokens.empty() || tokens.back().kind != Token::Kind::End)
        tokens.push_back(tokenizer.next());
    return tokens;
}

} // namespace migrascope::depot::expression
