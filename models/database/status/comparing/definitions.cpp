#include "models/database/status/comparing/definitions.h"

#include "models/schema/tokens/tokenizer.h"

#include <QSet>

namespace migrascope::database {
namespace {

/// A PostgreSQL statement, read for its clauses. Only words outside brackets count as keywords.
class Clauses {
public:
    explicit Clauses(const QString &text)
        : m_bytes(text.toUtf8()), m_tokens(sql::Tokenizer(Dialect::Postgres, m_bytes).rest())
    {
    }

    /// The token after the last such keyword. Replay appends each ALTER POLICY, so the last one holds.
    sql::Token after(std::string_view keyword) const { return at(placeAfter(keyword)); }

    QString bracketsAfter(std::string_view keyword) const
    {
        const size_t opening = placeAfter(keyword);
        if (!at(opening).is("("))
            return {};
        const size_t end = std::min(sql::closingBracket(m_tokens, opening) + 1, m_tokens.size());
        return sql::spelled(m_tokens.begin() + opening, m_tokens.begin() + end);
    }

    /// Those of `words` that stand in it, other than as a name.
    QSet<QString> keywords(std::initializer_list<std::string_view> words) const
    {
        QSet<QString> found;
        for (size_t i = 0; i < m_tokens.size(); i = sql::closingBracket(m_tokens, i) + 1) {
            const bool isName =
                i > 0 && at(i - 1).isAnyOf({"trigger", "policy", "on", ".", "of", ",", "function", "procedure"});
            if (at(i).isAnyOf(words) && !isName)
                found << at(i).value().toLower();
        }
        return found;
    }

    QString calledFunction() const
    {
        size_t place = placeAfter("execute") + 1;
        while (at(place + 1).is("."))
            place += 2;
        return at(place).value();
    }

    QStringList roles() const
    {
        QStringList names;
        for (size_t i = 1; i < m_tokens.size(); i = sql::closingBracket(m_tokens, i) + 1) {
            if (!at(i - 1).is("to") || at(i - 2).is("rename"))
                continue;
            names = {at(i).value().toLower()};
            for (; at(i + 1).is(","); i += 2)
                names << at(i + 2).value().toLower();
        }
        names.sort();
        return names.isEmpty() || names.contains("public") ? QStringList{"public"} : names;
    }

private:
    sql::Token at(size_t place) const { return place < m_tokens.size() ? m_tokens[place] : sql::Token(); }

    size_t placeAfter(std::string_view keyword) const
    {
        size_t place = m_tokens.size();
        for (size_t i = 0; i < m_tokens.size(); i = sql::closingBracket(m_tokens, i) + 1)
            place = m_tokens[i].is(keyword) ? i + 1 : place;
        return place;
    }

    QByteArray m_bytes;
    sql::Tokens m_tokens;
};

Likeness ofBodies(const Clauses &written, const Clauses &stored)
{
    const sql::Token left = written.after("as");
    const sql::Token right = stored.after("as");
    const auto isPlain = [](const sql::Token &token) {
        return token.kind == sql::Token::Kind::String && (token.text.front() == '$' || token.text.front() == '\'');
    };
    if (!isPlain(left) || !isPlain(right))
        return Likeness::Unknown;
    return isSameText(Dialect::Postgres, left.value(), right.value()) ? Likeness::Same : Likeness::Different;
}

Likeness ofClause(const Clauses &written, const Clauses &stored, std::string_view keyword,
                  const Expressions &expressions)
{
    const QString left = written.bracketsAfter(keyword);
    const QString right = stored.bracketsAfter(keyword);
    if (left.isEmpty() || right.isEmpty())
        return left == right ? Likeness::Same : Likeness::Different;
    return expressions.ofQuery(left, right);
}

Likeness ofTriggers(const Clauses &written, const Clauses &stored, const NamedObjectPtr &function,
                    const Expressions &expressions)
{
    const auto firing = [](const Clauses &trigger) {
        QSet<QString> words =
            trigger.keywords({"before", "after", "instead", "insert", "update", "delete", "truncate"});
        if (trigger.after("each").is("row") || trigger.after("for").is("row"))
            words << "row";
        return words;
    };
    if (firing(written) != firing(stored) || (function && function->name != stored.calledFunction()))
        return Likeness::Different;
    return ofClause(written, stored, "when", expressions);
}

Likeness ofPolicies(const Clauses &written, const Clauses &stored, const Expressions &expressions)
{
    const auto reach = [](const Clauses &policy) {
        return policy.keywords({"restrictive", "select", "insert", "update", "delete"});
    };
    const QStringList roles = written.roles();
    const bool namesItsRoles = roles.filter("current_").isEmpty() && !roles.contains("session_user");
    if (reach(written) != reach(stored) || (namesItsRoles && roles != stored.roles()))
        return Likeness::Different;
    return std::max(ofClause(written, stored, "using", expressions), ofClause(written, stored, "check", expressions));
}

/// The catalog has only the body, and has resolved the escapes in its strings.
Likeness ofMySqlBodies(const QString &written, const QString &stored)
{
    const auto bare = [](QString text) {
        return text.removeIf([](QChar each) { return each.isSpace() || QStringView(u"'\"`;").contains(each); })
            .toLower();
    };
    const auto withoutComments = [](const QString &text) {
        const QByteArray bytes = text.toUtf8();
        const sql::Tokens tokens = sql::Tokenizer(Dialect::MySql, bytes).rest();
        return sql::spelled(tokens.begin(), tokens.end());
    };
    if (bare(written).endsWith(bare(stored)) || bare(withoutComments(written)).endsWith(bare(withoutComments(stored))))
        return Likeness::Same;
    const bool isRespelt =
        std::ranges::any_of(written, [](QChar each) { return each == '\\' || each.unicode() > 126; });
    return isRespelt ? Likeness::Unknown : Likeness::Different;
}

NamedObjectPtr functionOfTrigger(const NamedObject &trigger, const Schema &schema)
{
    // Those that its condition calls come first.
    const NamedObjectPtr last = trigger.uses.isEmpty() ? nullptr : schema.object(trigger.uses.last().object);
    return last && last->properties.value("returns") == u"trigger" ? last : nullptr;
}

} // namespace

Likeness likenessOfDefinitions(const NamedObject &written, const NamedObject &stored, const Schema &expected,
                               const Expressions &expressions)
{
    using enum NamedObject::Kind;
    if (written.kind == Namespace || written.kind == Extension || written.kind == Enum || written.kind == Sequence)
        return Likeness::Same;
    if (written.definition.isEmpty() || stored.definition.isEmpty())
        return Likeness::Unknown;
    if (expressions.dialect() == Dialect::Sqlite)
        return expressions.ofExpression(written.definition, stored.definition);
    if (expressions.dialect() == Dialect::MySql)
        return written.properties.contains("altered") ? Likeness::Unknown
                                                      : ofMySqlBodies(written.definition, stored.definition);
    if (written.kind == Type)
        return written.definition == stored.definition ? Likeness::Same
               : written.category.isEmpty()            ? Likeness::Unknown
                                                       : Likeness::Different;
    const Clauses left(written.definition);
    const Clauses right(stored.definition);
    if (written.kind == Function)
        return ofBodies(left, right);
    if (written.kind == Trigger)
        return ofTriggers(left, right, functionOfTrigger(written, expected), expressions);
    return written.kind == Policy ? ofPolicies(left, right, expressions) : Likeness::Unknown;
}

} // namespace migrascope::database
