#include "formats/sql/assist/situation.h"
#include "formats/sql/assist/sql_assistance.h"
#include "formats/sql/assist/vocabulary.h"
#include "formats/sql/session/writing.h"
#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

#include <QSet>

namespace migrascope::sql {
namespace {

using namespace assist;

/// Whether the first of `words` in the text, the one being typed aside, is in upper case.
std::optional<bool> isWrittenInUpperCase(const SqlCursor &cursor, const QStringList &words)
{
    constexpr int mostTokens = 500;
    Tokenizer tokens(cursor.dialect, cursor.text);
    Token token = tokens.next();
    for (int count = 0; !token.atEnd() && count < mostTokens; token = tokens.next(), ++count) {
        const bool isTyped = !cursor.word.atEnd() && token.begin == cursor.word.begin;
        if (token.kind == Token::Kind::Word && !isTyped && words.contains(token.value(), Qt::CaseInsensitive))
            return token.value().front().isUpper();
    }
    return std::nullopt;
}

class Offers {
public:
    Offers(const SqlCursor &cursor, const Excerpt &sql)
        : m_cursor(cursor),
          m_sql(sql),
          m_shouts(isWrittenInUpperCase(cursor, {"create", "alter", "drop", "insert", "update", "delete", "select"})
                       .value_or(true))
    {
    }

    void addName(const Candidate &candidate)
    {
        const Dialect dialect = m_cursor.dialect;
        const bool keepsQuotes = !m_cursor.word.atEnd() && m_cursor.word.kind != Token::Kind::Word;
        const QString name = keepsQuotes ? quoted(dialect, candidate.name) : ddl::quoted(dialect, candidate.name);
        const QString qualifier = candidate.qualifier.isEmpty() ? "" : ddl::quoted(dialect, candidate.qualifier) + '.';
        add({candidate.kind, qualify(candidate.qualifier, candidate.name), candidate.detail,
             qualifier + name + candidate.suffix});
    }

    void addBuiltIns(const QByteArray &slot)
    {
        const QStringList words = builtInWords(m_cursor.dialect, slot);
        const bool isType = slot == "type";
        const bool shouts =
            isType && isWrittenInUpperCase(m_cursor, words).value_or(m_shouts && m_cursor.dialect != Dialect::Postgres);
        for (const QString &word : words) {
            const QString text = shouts ? word.toUpper() : word;
            if (slot == "call")
                add({Completion::Kind::Word, text, Tr::tr("function"), text + "()"});
            else
                add({Completion::Kind::Word, text, isType ? Tr::tr("type") : QString(), text});
        }
    }

    void addKeyword(const QString &phrase)
    {
        const QString text = m_shouts ? phrase.toUpper() : phrase;
        add({Completion::Kind::Word, text, {}, text});
    }

    const QList<Completion> &items() const { return m_items; }

private:
    void add(Completion item)
    {
        static const QStringList withoutArguments{"now()", "uuid()", "gen_random_uuid()", "row_number()"};
        const std::optional<QString> text = escapedFor(m_sql, item.text);
        if (!text || m_texts.contains(*text))
            return;
        m_texts << *text;
        item.text = *text;
        if (text->endsWith('.'))
            item.cursor = static_cast<int>(text->size());
        else if (text->endsWith("()") && !withoutArguments.contains(*text))
            item.cursor = static_cast<int>(text->size() - 1);
        m_items << item;
    }

    const SqlCursor &m_cursor;
    const Excerpt &m_sql;
    bool m_shouts;
    QSet<QString> m_texts;
    QList<Completion> m_items;
};

} // namespace

Completions complete(Dialect dialect, const Excerpt &sql, int fileOffset, const Schema &start)
{
    const std::optional<SqlCursor> cursor = SqlCursor::at(dialect, sql, fileOffset);
    if (!cursor)
        return {.replaced = {sql.span().file, fileOffset, fileOffset}};
    const outline::Expectation expected = expectedAt(*cursor);
    const Schema schema = expected.names.isEmpty() ? start : schemaAfter(dialect, sql, cursor->statementBegin, start);
    const Scope scope = Scope::at(*cursor, schema);
    const bool takesWords =
        cursor->qualifiers.empty() && (cursor->word.atEnd() || cursor->word.kind == Token::Kind::Word);
    Offers offers(*cursor, sql);
    for (const QByteArray &slot : expected.names) {
        for (const Candidate &candidate : candidatesFor(slot, *cursor, scope, schema))
            offers.addName(candidate);
        if (takesWords && slot != "call")
            offers.addBuiltIns(slot);
    }
    for (const QString &phrase : takesWords ? expected.keywords : QStringList())
        offers.addKeyword(phrase);
    if (takesWords && expected.names.contains("call"))
        offers.addBuiltIns("call");
    return {cursor->span, cursor->typed, offers.items()};
}

} // namespace migrascope::sql
