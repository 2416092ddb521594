#include "formats/sql/mysql/mysql.h"
#include "formats/sql/mysql/statement_facts.h"
#include "formats/sql/mysql/syntax/grammar.h"

namespace migrascope::sql::mysql {
namespace {

/// Passes over one statement. Nothing if its blocks cannot be made out: it then takes the rest, for the server to
/// split.
std::optional<Statement> passStatement(Cursor &in)
{
    try {
        Statement statement = parseStatement(in);
        if (in.atEnd() || in.at(";"))
            return statement;
    } catch (const ParseFailure &) {
        in.skipRest();
    }
    in.skipRest();
    return std::nullopt;
}

/// The tokens with the marks of the executable comments around them. `from` and `to` are the neighbouring semicolons.
std::pair<int, int> extentOf(const QByteArray &sql, const Tokens &tokens, int from, int to)
{
    int begin = tokens.front().begin;
    int end = tokens.back().end();
    const QByteArrayView before = QByteArrayView(sql).sliced(from, begin - from);
    if (before.contains("/*!") || before.contains("/*M!"))
        begin = static_cast<int>(QByteArrayView(sql).sliced(from, end - from).trimmed().data() - sql.constData());
    if (const QByteArrayView after = QByteArrayView(sql).sliced(end, to - end); after.contains("*/")) {
        const QByteArrayView marks = after.trimmed();
        end = static_cast<int>(marks.data() + marks.size() - sql.constData());
    }
    return {begin, end};
}

} // namespace

QList<SqlStatement> split(const Excerpt &text)
{
    const QByteArray &sql = text.text();
    Tokens tokens = Tokenizer(Dialect::MySql, sql).rest();
    // The server drops the semicolons at the very end, and refuses a text that has nothing else.
    int last = static_cast<int>(sql.size());
    for (; !tokens.empty() && tokens.back().is(";"); tokens.pop_back())
        last = tokens.back().begin;
    if (tokens.empty() && QByteArray(sql).replace(';', ' ').trimmed().isEmpty())
        return {SqlStatement{.text = text, .isParsed = false}};

    QList<SqlStatement> statements;
    int from = 0;
    for (Cursor in(text, tokens); !in.atEnd(); in.accept(";")) {
        const size_t start = in.position();
        // A semicolon that ends nothing goes with what follows, where the server will refuse it.
        while (in.accept(";")) {
        }
        const bool isPlain = in.position() == start;
        const std::optional<Statement> parsed = passStatement(in);
        const Tokens own = in.tokensFrom(start);
        const int to = in.atEnd() ? last : in.peek().begin;
        const auto [begin, end] = extentOf(sql, own, from, to);
        statements << describeForStage(text.slice(begin, end), own, parsed && isPlain ? &*parsed : nullptr);
        statements.last().facts.insert("offset", {QString::number(begin)});
        from = to + 1;
    }
    return statements;
}

} // namespace migrascope::sql::mysql
