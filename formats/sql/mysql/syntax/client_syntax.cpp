#include "formats/sql/mysql/syntax/client_syntax.h"

#include "models/schema/tokens/tokenizer.h"

namespace migrascope::sql::mysql {
namespace {

void overwrite(QByteArray &text, qsizetype begin, qsizetype length, char first)
{
    std::fill_n(text.begin() + begin, length, ' ');
    text[begin] = first;
}

qsizetype delimiterIn(const Token &token, const QByteArray &text, const QByteArray &delimiter)
{
    if (delimiter == ";" || token.kind == Token::Kind::String || token.kind == Token::Kind::QuotedName ||
        token.kind == Token::Kind::Unterminated)
        return -1;
    for (qsizetype at = token.begin; at < token.end(); ++at) {
        if (QByteArrayView(text).sliced(at).startsWith(delimiter))
            return at;
    }
    return -1;
}

} // namespace

ServerText withoutClientSyntax(const Excerpt &text)
{
    // No server has this version: dumps use it to speak to the client.
    const QByteArray source =
        QByteArray(text.text()).replace("/*M!999999", "/*  999999").replace("/*!99999", "/* 99999");
    ServerText result{source};
    QByteArray delimiter = ";";
    bool startsStatement = true;
    qsizetype handled = 0;
    Tokenizer tokenizer(Dialect::MySql, source);
    for (Token token = tokenizer.next(); !token.atEnd(); token = tokenizer.next()) {
        if (token.end() <= handled)
            continue;
        if (startsStatement && Token{Token::Kind::Word, token.text.substr(0, 9)}.is("delimiter") &&
            (token.is("delimiter") || token.text.substr(9).starts_with('$'))) {
            const qsizetype lineEnd = source.indexOf('\n', token.begin);
            const QByteArray line = source.mid(token.begin, lineEnd < 0 ? -1 : lineEnd - token.begin).trimmed();
            const QByteArray argument = line.mid(9).simplified().split(' ').first();
            delimiter = argument.isEmpty() ? ";" : argument;
            handled = token.begin + line.size();
            overwrite(result.text, token.begin, line.size(), ' ');
            result.delimiterCommand =
                result.delimiterCommand.value_or(text.spanOf(token.begin, static_cast<int>(handled)));
            tokenizer = Tokenizer(Dialect::MySql, source, static_cast<int>(handled));
        } else if (const qsizetype at = delimiterIn(token, source, delimiter); at >= handled) {
            overwrite(result.text, at, delimiter.size(), ';');
            handled = at + delimiter.size();
            startsStatement = true;
            if (token.end() > handled)
                tokenizer = Tokenizer(Dialect::MySql, source, static_cast<int>(handled));
        } else {
            startsStatement = token.is(";");
        }
    }
    return result;
}

} // namespace migrascope::sql::mysql
