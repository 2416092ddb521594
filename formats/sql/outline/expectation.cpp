#include "formats/sql/outline/expectation.h"

#include "formats/sql/outline/notation.h"

#include <QSet>

#include <map>
#include <set>

namespace migrascope::sql::outline {
namespace {

/// Indexes of the next token.
using Places = std::set<int>;

/// Follows every way to read the tokens at once, and notes what each of them wants when they run out.
/// What stands in closed brackets is passed over.
class Matcher {
public:
    Matcher(Dialect dialect, const Tokens &tokens)
        : m_dialect(dialect), m_rules(rulesOf(dialect)), m_tokens(tokens), m_end(static_cast<int>(tokens.size()))
    {
        m_closing.assign(tokens.size(), m_end);
        std::vector<int> open;
        for (int i = 0; i < m_end; ++i) {
            if (tokens[i].is("(")) {
                open.push_back(i);
            } else if (tokens[i].is(")") && !open.empty()) {
                m_closing[open.back()] = i;
                open.pop_back();
            }
        }
    }

    Expectation run(const QByteArray &rule)
    {
        if (afterRule(rule, 0).contains(m_end))
            m_expected.isLost = false;
        m_expected.keywords.removeDuplicates();
        return m_stepsLeft > 0 ? m_expected : Expectation();
    }

private:
    static constexpr int deepestRule = 150;

    Places afterAny(const Node &node, const Places &starts)
    {
        Places ends;
        for (const int start : starts)
            ends.merge(after(node, start));
        return ends;
    }

    Places after(const Node &node, int at)
    {
        if (--m_stepsLeft <= 0)
            return {};
        if (at == m_end)
            m_expected.isLost = false;
        Places ends;
        switch (node.kind) {
        case Node::Kind::Sequence:
            ends = {at};
            for (const Node &part : node.parts)
                ends = afterAny(part, ends);
            return ends;
        case Node::Kind::Optional:
            ends = {at};
            [[fallthrough]];
        case Node::Kind::Choice:
            for (const Node &part : node.parts)
                ends.merge(after(part, at));
            return ends;
        case Node::Kind::Repeat:
        case Node::Kind::List:
            return afterRepetition(node, at);
        case Node::Kind::Brackets:
            if (is(at, "(") && m_closing[at] < m_end)
                return {m_closing[at] + 1};
            if (is(at, "(") && after(node.parts.front(), at + 1).contains(m_end))
                m_expected.isLost = false;
            return {};
        case Node::Kind::Keywords:
            return afterKeywords(node.words, at);
        case Node::Kind::Silent:
            return is(at, node.words.first()) ? Places{at + 1} : Places();
        case Node::Kind::Slot:
            return afterSlot(node.words.first(), at);
        case Node::Kind::Rule:
            return afterRule(node.words.first(), at);
        }
        return ends;
    }

    Places afterRule(const QByteArray &name, int at)
    {
        const auto rule = m_rules.constFind(name);
        Q_ASSERT_X(rule != m_rules.constEnd(), "outline", name.constData());
        const std::pair key{&*rule, at};
        if (!m_known.contains(key) && m_depth < deepestRule) {
            ++m_depth;
            m_known[key] = after(*rule, at);
            --m_depth;
        }
        m_stepsLeft -= std::ssize(m_known[key]);
        return m_known[key];
    }

    Places afterRepetition(const Node &node, int at)
    {
        const bool hasCommas = node.kind == Node::Kind::List;
        Places ends = hasCommas ? Places() : Places{at};
        for (Places starts{at}; !starts.empty();) {
            for (const int end : afterAny(node.parts.front(), std::exchange(starts, {}))) {
                if (ends.insert(end).second && (!hasCommas || is(end, ",")))
                    starts.insert(hasCommas ? end + 1 : end);
            }
        }
        return ends;
    }

    Places afterKeywords(const QByteArrayList &words, int at)
    {
        int matched = 0;
        while (matched < words.size() && is(at + matched, words[matched]))
            ++matched;
        if (matched == words.size())
            return {at + matched};
        if (at + matched == m_end) {
            m_expected.keywords << QString::fromLatin1(words.mid(matched).join(' '));
            m_expected.isLost = false;
        }
        return {};
    }

    Places afterSlot(const QByteArray &slot, int at)
    {
        if (slot == "any" || slot == "operator")
            return slot == "any" ? afterAnything(at) : afterOperator(at);
        if (at == m_end) {
            if (slot != "word" && !m_expected.names.contains(slot))
                m_expected.names << slot;
            return {};
        }
        const Token &token = m_tokens[at];
        if (slot == "value")
            return token.kind == Token::Kind::String || token.kind == Token::Kind::Number ? Places{at + 1} : Places();
        if (!mayBeName(m_dialect, token) && (slot != "type" || m_dialect != Dialect::MySql || !token.is("set")))
            return {};
        while (is(at + 1, ".") && at + 2 < m_end && m_tokens[at + 2].isName())
            at += 2;
        return {at + 1};
    }

    /// Up to any comma of this level.
    Places afterAnything(int at) const
    {
        Places ends;
        for (; at < m_end; at = (is(at, "(") ? m_closing[at] : at) + 1) {
            if (is(at, ","))
                ends.insert(at);
        }
        return ends;
    }

    Places afterOperator(int at) const
    {
        Places ends;
        while (at < m_end &&
               m_tokens[at].isAnyOf({"=", "<", ">", "!", "+", "-", "*", "/", "%", "|", "&", "~", "^", "@", "#", "?"}))
            ends = {++at};
        return ends;
    }

    bool is(int at, QByteArrayView spelling) const
    {
        return at < m_end && m_tokens[at].is({spelling.data(), static_cast<size_t>(spelling.size())});
    }

    Dialect m_dialect;
    const Rules &m_rules;
    const Tokens &m_tokens;
    int m_end;
    /// For an opening bracket, the index of its partner, or m_end.
    std::vector<int> m_closing;
    std::map<std::pair<const Node *, int>, Places> m_known;
    Expectation m_expected;
    int m_depth = 0;
    qsizetype m_stepsLeft = 2'000'000;
};

} // namespace

Expectation expectedAfter(Dialect dialect, const Tokens &start, Level level)
{
    return Matcher(dialect, start).run(level == Level::Routine ? "inner" : "statement");
}

bool mayBeName(Dialect dialect, const Token &token)
{
    if (token.kind != Token::Kind::Word)
        return token.kind == Token::Kind::QuotedName;
    if (dialect == Dialect::MySql && token.isAnyOf({"index", "key", "fulltext", "spatial"}))
        return false;
    if (dialect == Dialect::Postgres && token.isAnyOf({"concurrently", "only", "ilike", "offset", "do"}))
        return false;
    return !token.isAnyOf({"all",    "and",    "as",         "asc",        "between",   "case",  "check",    "collate",
                           "column", "create", "constraint", "cross",      "default",   "desc",  "distinct", "else",
                           "except", "exists", "for",        "foreign",    "from",      "full",  "group",    "having",
                           "if",     "in",     "inner",      "intersect",  "into",      "is",    "join",     "lateral",
                           "left",   "like",   "limit",      "natural",    "not",       "null",  "on",       "or",
                           "order",  "outer",  "primary",    "references", "returning", "right", "select",   "set",
                           "table",  "then",   "to",         "union",      "unique",    "using", "values",   "when",
                           "where",  "with"});
}

} // namespace migrascope::sql::outline
