#include "models/database/postgres/running/rollback/code_tokens.h"

#include <algorithm>

namespace migrascope::database::postgres {
namespace {

class CodeScanner {
public:
    explicit CodeScanner(QStringView code) : m_code(code) {}

    CodeToken next()
    {
        using Kind = CodeToken::Kind;
        skipBlanks();
        if (m_at >= m_code.size())
            return {};
        const char16_t first = at(m_at);
        if ((first == 'e' || first == 'E') && at(m_at + 1) == '\'') {
            ++m_at;
            return {Kind::String, quoted(true)};
        }
        if (first == '\'' || first == '"')
            return {first == '"' ? Kind::QuotedName : Kind::String, quoted(false)};
        if (const qsizetype end = first == '$' ? endOfDollarTag() : -1; end >= 0) {
            const QStringView tag = m_code.mid(m_at, end - m_at);
            const qsizetype found = m_code.indexOf(tag, end);
            const qsizetype closing = found < 0 ? m_code.size() : found;
            m_at = closing + tag.size();
            return {Kind::String, m_code.mid(end, closing - end).toString()};
        }
        if (!isLetter(first))
            return {Kind::Symbol, QString(m_code[m_at++])};
        QString word;
        for (char16_t each = first; isLetter(each) || isDigit(each) || each == '$'; each = at(++m_at))
            word += each < 0x80 ? QChar(each).toLower() : QChar(each);
        return {Kind::Word, word};
    }

private:
    static bool isDigit(char16_t each) { return each >= '0' && each <= '9'; }
    static bool isLetter(char16_t each) { return each >= 0x80 || each == '_' || QChar(each).isLetter(); }
    char16_t at(qsizetype offset) const { return offset < m_code.size() ? m_code[offset].unicode() : u'\0'; }
    bool sees(char16_t first, char16_t second) const { return at(m_at) == first && at(m_at + 1) == second; }

    void skipBlanks()
    {
        for (int depth = 0; m_at < m_code.size();) {
            if (sees('/', '*') || (depth > 0 && sees('*', '/'))) {
                depth += sees('/', '*') ? 1 : -1;
                m_at += 2;
            } else if (depth > 0 || at(m_at) <= ' ') {
                ++m_at;
            } else if (sees('-', '-')) {
                while (m_at < m_code.size() && at(m_at) != '\n' && at(m_at) != '\r')
                    ++m_at;
            } else {
                return;
            }
        }
    }

    QString quoted(bool hasEscapes)
    {
        const char16_t quote = at(m_at++);
        QString text;
        for (; m_at < m_code.size() && (at(m_at) != quote || at(m_at + 1) == quote); ++m_at) {
            if (hasEscapes && at(m_at) == '\\')
                text += m_code[m_at++];
            else if (at(m_at) == quote)
                ++m_at;
            text += QChar(at(m_at));
        }
        ++m_at;
        return text;
    }

    qsizetype endOfDollarTag() const
    {
        qsizetype end = m_at + 1;
        while (isLetter(at(end)) || (end > m_at + 1 && isDigit(at(end))))
            ++end;
        return at(end) == '$' ? end + 1 : -1;
    }

    QStringView m_code;
    qsizetype m_at = 0;
};

} // namespace

bool CodeToken::is(std::initializer_list<const char *> spellings) const
{
    return (kind == Kind::Word || kind == Kind::Symbol) &&
           std::ranges::any_of(spellings, [&](const char *each) { return text == QLatin1StringView(each); });
}

QList<CodeToken> tokensOfCode(const QString &code)
{
    CodeScanner scanner(code);
    QList<CodeToken> tokens;
    for (CodeToken token = scanner.next(); token.kind != CodeToken::Kind::End; token = scanner.next())
        tokens << token;
    return tokens;
}

} // namespace migrascope::database::postgres
