#include "formats/sql/undo/written_statement.h"

#include "models/schema/ddl/sql_text.h"
#include "models/schema/entity.h"

#include <algorithm>

namespace migrascope::sql::undo {
namespace {

/// Clauses of ALTER that change nothing which is recorded.
constexpr auto untrackedClauses =
    R"(owner to|set (?:statistics|storage|compression|tablespace|access method|without cluster)|cluster on|identity using index|options \(|)"
    R"(restart|depends on|set (?:increment|minvalue|maxvalue|start|cache|cycle|no) |alter (?:column )?\S+ (?:re)?set \(|)"
    R"((?:add|drop|truncate|coalesce|reorganize|exchange) partition|auto_increment = |(?:discard|import) tablespace)";

constexpr auto trackedKinds = "table|tables|view|materialized|index|sequence|type|domain|function|procedure|routine|"
                              "aggregate|trigger|policy|rule|"
                              "schema|extension|foreign table|event(?! trigger)|column|constraint|prepare";

} // namespace

WrittenStatement::WrittenStatement(Dialect dialect, Tokens::const_iterator begin, Tokens::const_iterator end)
    : m_dialect(dialect), m_text(spelled(begin, end))
{
    QStringList words;
    for (auto token = begin; token != end; ++token) {
        const bool isWord = token->kind == Token::Kind::Word;
        words << (token->kind == Token::Kind::QuotedName ? "\""
                  : token->kind == Token::Kind::String   ? "'"
                                                         : QString::fromUtf8(token->text).toLower());
        m_names << (!token->isName()                         ? QString()
                    : isWord && dialect == Dialect::Postgres ? words.last()
                                                             : token->value());
    }
    m_outline = words.join(' ');
}

std::vector<WrittenStatement> WrittenStatement::allIn(Dialect dialect, const QString &text)
{
    const QByteArray bytes = text.toUtf8();
    const Tokens tokens = Tokenizer(dialect, bytes).rest();
    std::vector<WrittenStatement> statements;
    for (auto first = tokens.begin(); first < tokens.end();) {
        const bool isTrigger = std::any_of(first, first + std::min<qsizetype>(3, tokens.end() - first),
                                           [](const Token &token) { return token.is("trigger"); }) &&
                               first->is("create");
        auto last = first + 1;
        while (last != tokens.end() &&
               (dialect != Dialect::Sqlite || !last->is(";") || (isTrigger && !std::prev(last)->is("end"))))
            ++last;
        statements.push_back(WrittenStatement(dialect, first, last));
        first = last == tokens.end() ? last : last + 1;
    }
    return statements;
}

bool WrittenStatement::matches(const QString &pattern) const
{
    return !ddl::groupIn(m_outline, '(' + pattern + ')').isEmpty();
}

QString WrittenStatement::excerpt() const
{
    constexpr qsizetype mostCharacters = 70;
    // What follows may be a password, which is not to be copied to another file.
    const QString line =
        ddl::withGroupReplaced(m_text, R"(\b(?:password|identified|connection|options)\b(.*))", " ...").simplified();
    return line.size() > mostCharacters ? line.left(mostCharacters).section(' ', 0, -2) + " ..." : line;
}

bool WrittenStatement::writesRows() const
{
    return matches(
        R"(^(?:insert|update|delete|merge|replace|truncate|load|copy .* from|(?:with|explain) .*\b(?:insert into|update \S+ .*set|delete from))\b)");
}

bool WrittenStatement::convertsInPlace() const
{
    return matches(
        R"(^alter table .* alter (?:column )?\S+ (?:set data )?type [^,]*(?:\( \d+ , \d+ \) )?using (?!(?:\( )?\S+(?: : : [\w ."\[\]]+(?:\( [\d ,]+ \))?)*(?: \))?(?: ,|$)))");
}

bool WrittenStatement::reshapesCopiedRows() const
{
    return matches(R"( select .*(?: where | case | \( | \| | join ))");
}

QString WrittenStatement::target() const
{
    static const QStringList leading{"insert", "update", "delete",    "merge", "replace", "truncate",
                                     "create", "temp",   "temporary", "table", "into",    "from",
                                     "only",   "or",     "ignore",    "if",    "not",     "exists"};
    const QStringList words = m_outline.split(' ');
    qsizetype at = 0;
    while (at < words.size() && leading.contains(words[at]))
        ++at;
    const bool isQualified = words.value(at + 1) == u".";
    const bool hasSeveral = words.value(at + (isQualified ? 3 : 1)) == u"," || matches("^truncate .* cascade$");
    if (at == 0 || hasSeveral)
        return {};
    const QString space = isQualified && m_names.value(at) != u"public" ? m_names.value(at) : QString();
    return qualify(space, m_names.value(isQualified ? at + 2 : at));
}

QStringList WrittenStatement::assignedColumns() const
{
    const QStringList words = m_outline.split(' ');
    QStringList columns;
    int depth = 0;
    bool expectsColumn = true;
    for (qsizetype at = words.indexOf("set") + 1; words.first() == u"update" && at > 0 && at < words.size(); ++at) {
        const QString &word = words[at];
        depth += word == u"(" || word == u"[" ? 1 : word == u")" || word == u"]" ? -1 : 0;
        if (depth == 0 && (word == u"where" || word == u"returning" || word == u"order" ||
                           (word == u"from" && words[at - 1] != u"distinct")))
            break;
        if (depth == 0 && word == u"=" && std::exchange(expectsColumn, false))
            columns << m_names.value(at - 1);
        expectsColumn = expectsColumn || (depth == 0 && word == u",");
    }
    return columns;
}

bool WrittenStatement::isUntracked(const Step &step) const
{
    // A partition's copy of its parent's trigger is not recorded.
    if (step.changes.empty() && matches(R"(^alter table .* (?:disable|always|replica) trigger (?!all\b|user\b))"))
        return true;
    if (matches(
            R"(^(?:grant|revoke|reassign|security label|import|install|uninstall|rename user|set (?:global|persist|password|default role|@ @ global))\b)"))
        return true;
    if (m_dialect == Dialect::Sqlite)
        return matches(
            R"(^pragma (?:\S+ \. )?(?:user_version|application_id|journal_mode|auto_vacuum|page_size) [=(])");
    if (matches(R"(^(?:create|alter|drop) (?:or replace )?(?:algorithm|definer|sql security|database|schema)\b)") &&
        m_dialect == Dialect::MySql)
        return matches("^alter (?:database|schema)");
    if (!matches("^(?:create|alter|drop|comment on) "))
        return false;
    const QString modifiers =
        "(?:(?:or replace|unique|temp|temporary|global|local|unlogged|recursive|fulltext|spatial|ignore|online) )*";
    if (!matches("^(?:create|alter|drop|comment on) " + modifiers + "(?:" + trackedKinds + R"()\b)") ||
        matches(
            R"(^(?:alter|drop|comment on) schema (?:if exists )?public\b|^create schema public\b|^comment on constraint \S+ on domain)"))
        return true;
    if (matches("^alter (?:function|procedure|routine) "))
        return !matches(R"( (?:rename to|set schema) \S+$|(?:\)|^alter \S+ \S+) (?:immutable|stable|volatile)$)");
    return matches(R"(^alter extension \S+ (?!set schema)|^alter index .* (?:re)?set \(|^alter type \S+ set \()") ||
           matches(QString("^alter .* (?:") + untrackedClauses + ')');
}

QString WrittenStatement::code() const
{
    return matches("^(?:do|begin not atomic|prepare|execute immediate|if|set @) ") ? m_text : QString();
}

bool reachesBeyondSchema(const QString &code)
{
    const QString pattern =
        QString(
            R"(\b(insert\s+(?:ignore\s+)?into|replace\s+into|merge\s+into|delete\s+from|truncate\s|)"
            R"((?<!on\s)update\s+[^;]*?\sset\s|perform\s+[\w.]+\s*\(|call\s|setval|grant\s|revoke\s|)"
            R"((?:create|alter|drop)\s+(?:role|user|publication|server|database|default|system|cast|operator)\b|)") +
        untrackedClauses + ')';
    return !ddl::groupIn(code, pattern).isEmpty();
}

} // namespace migrascope::sql::undo
