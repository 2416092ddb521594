#include "formats/sql/assist/sql_cursor.h"

#include "formats/sql/session/writing.h"

#include <QRegularExpression>

namespace migrascope::sql::assist {
namespace {

bool isWhite(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

/// Where the file's offset is in `text`, a copy of the excerpt's. An excerpt maps only what is visible, and a string's
/// value may lack the white space at its end, which is then added.
int offsetInText(const Excerpt &sql, int fileOffset, QByteArray &text)
{
    int at = 0;
    int next = 0;
    for (; next < text.size() && (isWhite(text.at(next)) || sql.spanOf(next, next).begin < fileOffset); ++next)
        at = isWhite(text.at(next)) ? at : next + 1;
    if (next < text.size() && sql.spanOf(next, next).begin == fileOffset)
        return next;
    const int gapBegin = at == 0 ? sql.spanOf(0, 0).begin : sql.spanOf(at - 1, at).end;
    if (gapBegin >= fileOffset)
        return at;
    const QByteArray gap = sql.span().file->text().mid(gapBegin, fileOffset - gapBegin);
    const bool startsLine = gap.contains('\n') || gap.contains(R"(\n)");
    if (next == text.size())
        text += startsLine ? "\n" : " ";
    if (const qsizetype lineEnd = text.indexOf('\n', at); startsLine && lineEnd >= 0 && lineEnd <= next)
        return static_cast<int>(lineEnd + 1);
    return isWhite(text.at(at)) && text.at(at) != '\n' ? at + 1 : at;
}

bool opensName(Dialect dialect, const Token &token)
{
    const char first = token.text.front();
    return (first == '"' && dialect != Dialect::MySql) || first == '`' || first == '[';
}

/// The tokens from `begin` to `offset`, or nothing if that is in a comment.
std::optional<Tokens> tokensUpTo(const SqlCursor &cursor, int begin, int offset)
{
    const QByteArray probe = cursor.text.first(offset) + ',';
    const Tokens probed = Tokenizer(cursor.dialect, probe, begin).rest();
    if (probed.empty() || probed.back().end() != probe.size())
        return std::nullopt;
    return Tokenizer(cursor.dialect, cursor.text, begin, offset).rest();
}

void keepLastStatement(Tokens &tokens)
{
    const auto semicolon =
        std::ranges::find_if(tokens.rbegin(), tokens.rend(), [](const Token &each) { return each.is(";"); });
    tokens.erase(tokens.begin(), semicolon.base());
}

/// The tag that opens the body of a DO block or a routine, if the tokens end inside one.
std::string_view openBodyTag(const Tokens &tokens)
{
    if (tokens.size() < 2 || tokens.back().kind != Token::Kind::Unterminated || tokens.back().text.front() != '$')
        return {};
    const bool isBody = tokens.front().is("do") || (tokens.front().is("create") && tokens[tokens.size() - 2].is("as"));
    return isBody ? tokens.back().text.substr(0, tokens.back().text.find('$', 1) + 1) : std::string_view();
}

/// The whole of a name that starts with `head`. A quote that is closed only far on is taken to be still open.
Token wholeWord(const SqlCursor &cursor, const Token &head)
{
    static const QRegularExpression restOfName(R"(^[\w $-]*.$)", QRegularExpression::UseUnicodePropertiesOption);
    const Token whole = Tokenizer(cursor.dialect, cursor.text, head.begin).next();
    if (head.kind != Token::Kind::Unterminated)
        return whole.isName() ? whole : head;
    const QString rest = QString::fromUtf8(whole.text.substr(head.text.size()));
    const bool goesOn =
        whole.end() < cursor.text.size() && QChar::isLetterOrNumber(static_cast<uchar>(cursor.text.at(whole.end())));
    return whole.isName() && !goesOn && restOfName.match(rest).hasMatch() ? whole : head;
}

/// Moves the word and its qualifiers out of `before`. False inside a string or a number.
bool takeWord(SqlCursor &cursor, int offset, bool isOnNextByte)
{
    Tokens &before = cursor.before;
    if (!before.empty() && before.back().end() == offset && before.back().kind != Token::Kind::Symbol) {
        const Token head = before.back();
        const bool isOpenName = head.kind == Token::Kind::Unterminated && opensName(cursor.dialect, head);
        if (!head.isName() && !isOpenName)
            return false;
        cursor.word = wholeWord(cursor, head);
        cursor.typed = isOpenName ? QString::fromUtf8(head.text.substr(1)) : head.value();
        before.pop_back();
    } else if (const Token next = Tokenizer(cursor.dialect, cursor.text, offset).next();
               isOnNextByte && next.begin == offset && next.isName()) {
        cursor.word = next;
    }
    while (before.size() >= 2 && before.back().is(".") && before[before.size() - 2].isName()) {
        cursor.qualifiers.insert(cursor.qualifiers.begin(), before[before.size() - 2]);
        before.resize(before.size() - 2);
    }
    return true;
}

/// A statement that is being typed has no semicolon yet, so it also ends where a line starts another.
void takeRest(SqlCursor &cursor, int from)
{
    Tokenizer rest(cursor.dialect, cursor.text, from);
    cursor.statementEnd = from;
    for (Token token = rest.next(); !token.atEnd() && !token.is(";"); token = rest.next()) {
        if (token.begin > 0 && cursor.text.at(token.begin - 1) == '\n' &&
            token.isAnyOf({"create", "alter", "drop", "insert", "update", "delete"}))
            break;
        cursor.after.push_back(token);
        cursor.statementEnd = token.end();
    }
}

} // namespace

std::optional<SqlCursor> SqlCursor::at(Dialect dialect, const Excerpt &sql, int fileOffset)
{
    if (!sql.span().isValid() || fileOffset < sql.span().begin)
        return std::nullopt;
    SqlCursor cursor{.dialect = dialect, .text = sql.text()};
    const int offset = offsetInText(sql, fileOffset, cursor.text);
    std::optional<Tokens> tokens = tokensUpTo(cursor, 0, offset);
    if (!tokens)
        return std::nullopt;
    keepLastStatement(*tokens);
    cursor.statementBegin = tokens->empty() ? offset : tokens->front().begin;
    if (const std::string_view tag = openBodyTag(*tokens); !tag.empty()) {
        cursor.level = outline::Level::Routine;
        tokens = tokensUpTo(cursor, tokens->back().begin + static_cast<int>(tag.size()), offset);
        if (!tokens)
            return std::nullopt;
        keepLastStatement(*tokens);
    } else if (dialect == Dialect::MySql) {
        cursor.level = outline::Level::Routine;
    }
    cursor.before = std::move(*tokens);
    if (!takeWord(cursor, offset, sql.spanOf(offset, offset).begin == fileOffset))
        return std::nullopt;
    const Token &word = cursor.word;
    cursor.span =
        word.atEnd() ? Span(sql.span().file, fileOffset, fileOffset) : wholeSpanOf(sql, word.begin, word.end());
    takeRest(cursor, word.atEnd() ? offset : word.end());
    return cursor;
}

} // namespace migrascope::sql::assist
