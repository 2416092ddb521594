#include "models/database/status/comparing/terms.h"

#include "models/schema/tokens/tokenizer.h"

#include <QHash>

namespace migrascope::database {
namespace {

using sql::Token;

class TermReader {
public:
    TermReader(Dialect dialect, const QString &text)
        : m_dialect(dialect), m_bytes(text.toUtf8()), m_tokens(sql::Tokenizer(dialect, m_bytes).rest())
    {
    }

    Terms run()
    {
        while (!peek().atEnd()) {
            if (peek().is(":") && peek(1).is(":"))
                readCast();
            else if (peek().isName())
                readName();
            else if (peek().kind == Token::Kind::Symbol)
                readSymbol();
            else
                readConstant();
        }
        return m_terms;
    }

private:
    Token peek(size_t ahead = 0) const { return m_at + ahead < m_tokens.size() ? m_tokens[m_at + ahead] : Token(); }
    Token take() { return m_tokens[m_at++]; }

    void skipQualifiers()
    {
        while (peek().isName() && peek(1).is(".") && peek(2).isName())
            m_at += 2;
    }

    void readCast()
    {
        m_at += 2;
        skipQualifiers();
        const QString type = peek().isName() ? take().value() : QString();
        for (;;) {
            if (peek().isAnyOf({"(", "["}))
                m_at = sql::closingBracket(m_tokens, m_at) + 1;
            else if (peek().isAnyOf({"varying", "precision", "with", "without", "time", "zone"}))
                ++m_at;
            else
                break;
        }
        if (m_terms.isEmpty() || !m_terms.last().isConstant() || !m_terms.last().type.isEmpty())
            return;
        m_terms.last().type = type;
    }

    void readName()
    {
        skipQualifiers();
        const Token token = take();
        const QString word = token.value().toLower();
        const bool introducesText =
            m_dialect == Dialect::MySql && word.startsWith('_') && peek().kind == Token::Kind::String;
        // `AS` is optional, and so is an alias that repeats the name.
        if (token.is("as") || introducesText ||
            (!m_terms.isEmpty() && m_terms.last().kind == Term::Kind::Word && m_terms.last().text == word))
            return;
        if (m_dialect == Dialect::MySql && token.isAnyOf({"true", "false"}))
            m_terms << Term{Term::Kind::Number, token.is("true") ? "1" : "0"};
        else
            m_terms << Term{.text = word, .isCall = peek().is("(")};
    }

    void readSymbol()
    {
        static const QHash<QString, QStringList> respellings{
            {"!=", {"<>"}}, {"~~", {"like"}}, {"!~~", {"not", "like"}}, {"~~*", {"ilike"}}, {"!~~*", {"not", "ilike"}}};
        const Token first = take();
        if (first.isAnyOf({"(", ")", "[", "]", ";"}))
            return;
        QString text = first.value();
        const auto joins = [](const Token &token) {
            return token.isAnyOf({"<", ">", "=", "!", "~", "|", "&", "@", "*"});
        };
        for (int end = first.end(); (joins(first) || first.isAnyOf({"-", "#"})) && joins(peek()) && peek().begin == end;
             ++end)
            text += take().value();
        for (const QString &each : respellings.value(text, {text}))
            m_terms << Term{each.front().isLetter() ? Term::Kind::Word : Term::Kind::Operator, each};
    }

    void readConstant()
    {
        const Token token = take();
        Term term{token.kind == Token::Kind::Number ? Term::Kind::Number : Term::Kind::Text, token.value()};
        // MySQL's catalog has no room for a character beyond the basic plane.
        term.isEscaped = term.text.contains('\\') || std::ranges::any_of(std::as_const(term.text), [this](QChar each) {
                             return m_dialect == Dialect::MySql && (each.unicode() > 126 || each.unicode() < 32);
                         });
        const qsizetype count = m_terms.size();
        const bool isNegative =
            term.kind == Term::Kind::Number && count > 0 && m_terms.last().is("-") &&
            (count == 1 || m_terms.at(count - 2).kind == Term::Kind::Operator || m_terms.at(count - 2).is("in") ||
             m_terms.at(count - 2).is("between") || m_terms.at(count - 2).is("and"));
        if (isNegative) {
            m_terms.removeLast();
            term.text.prepend('-');
        }
        m_terms << term;
    }

    Dialect m_dialect;
    QByteArray m_bytes;
    sql::Tokens m_tokens;
    size_t m_at = 0;
    Terms m_terms;
};

/// `a BETWEEN 1 AND 2` as PostgreSQL stores it.
Terms withoutBetween(const Terms &terms)
{
    Terms result;
    for (qsizetype i = 0; i < terms.size(); ++i) {
        if (i > 0 && terms.at(i).is("between") && !terms.at(i - 1).is("not") && terms.value(i + 2).is("and")) {
            result << Term{Term::Kind::Operator, ">="} << terms.at(i + 1) << terms.at(i + 2) << terms.at(i - 1)
                   << Term{Term::Kind::Operator, "<="};
            i += 2;
        } else {
            result << terms.at(i);
        }
    }
    return result;
}

Terms withLists(const Terms &terms)
{
    Terms result;
    for (qsizetype i = 0; i < terms.size(); ++i) {
        const Term &term = terms.at(i);
        const bool isEquality = term.is("=") || term.is("<>");
        const bool isArray =
            isEquality && terms.value(i + 1).is(term.is("=") ? "any" : "all") && terms.value(i + 2).is("array");
        qsizetype at = i + (isArray ? 3 : 1);
        if ((!isEquality && !term.is("in")) || !terms.value(at).isConstant()) {
            result << term;
            continue;
        }
        Term list{.kind = Term::Kind::List, .items = {terms.at(at)}};
        for (; (isArray || !isEquality) && terms.value(at + 1).is(",") && terms.value(at + 2).isConstant(); at += 2)
            list.items.push_back(terms.at(at + 2));
        const bool isNegated = term.is("in") && !result.isEmpty() && result.last().is("not");
        if (isNegated)
            result.removeLast();
        result << Term{Term::Kind::Operator, isNegated || term.is("<>") ? "<>" : "="} << list;
        i = at;
    }
    return result;
}

} // namespace

Terms termsOf(Dialect dialect, const QString &sql)
{
    return withLists(withoutBetween(TermReader(dialect, sql).run()));
}

} // namespace migrascope::database
