#include "formats/sql/postgres/syntax/newer_syntax.h"

#include <QRegularExpression>

namespace migrascope::sql::postgres {
namespace {

struct NewerPhrase {
    int version;
    std::vector<std::string_view> words;
};

/// The parser stops at one of a phrase's words, or at the token after them. "*" is any token.
const std::vector<NewerPhrase> &newerPhrases()
{
    static const std::vector<NewerPhrase> phrases{
        {16, {"is", "json"}},
        {16, {"is", "not", "json"}},
        {16, {"storage", "plain"}},
        {16, {"storage", "external"}},
        {16, {"storage", "extended"}},
        {16, {"storage", "main"}},
        {16, {"storage", "default"}},
        {16, {"with", "inherit"}},
        {16, {"with", "set"}},
        {16, {"with", "admin", "true"}},
        {16, {"with", "admin", "false"}},
        {16, {"create", "statistics", "on"}},
        {16, {"create", "statistics", "("}},
        {17, {"set", "expression", "as"}},
        {17, {"set", "statistics", "default"}},
        {17, {"matched", "by"}},
        {17, {"at", "local"}},
        {17, {"access", "method", "default"}},
        {18, {"without", "overlaps"}},
        {18, {",", "period", "*"}},
        {18, {")", "virtual"}},
        {18, {"not", "enforced"}},
        {18, {")", "enforced"}},
        {18, {"*", "enforced"}},
        {18, {"returning", "with"}},
        {18, {"add", "not", "null"}},
        {18, {"constraint", "*", "not", "null"}},
        {18, {",", "not", "null"}},
        {18, {"null", "no", "inherit"}},
        {18, {"constraint", "*", "inherit"}},
        {18, {"constraint", "*", "no", "inherit"}},
    };
    return phrases;
}

bool coversError(const NewerPhrase &phrase, const Tokens &tokens, size_t stop)
{
    const size_t length = phrase.words.size();
    for (size_t start = stop - std::min(stop, length); start <= stop && start + length <= tokens.size(); ++start) {
        const auto matches = [](std::string_view word, const Token &token) { return word == "*" || token.is(word); };
        if (std::equal(phrase.words.begin(), phrase.words.end(), tokens.begin() + start, matches))
            return true;
    }
    return false;
}

/// Where the phrase does not fit, the brackets around or before the error may.
int versionOfBrackets(const Tokens &tokens, size_t stop)
{
    for (size_t i = 0; i + 1 < stop; ++i) {
        if (!tokens[i + 1].is("("))
            continue;
        const size_t closing = closingBracket(tokens, i + 1);
        if (closing >= stop && tokens[i].isAnyOf({"json_object", "json_array", "json_objectagg", "json_arrayagg"}))
            return 16;
        if (closing >= stop &&
            tokens[i].isAnyOf({"json_table", "json_value", "json_query", "json_exists", "json_serialize"}))
            return 17;
        // A generated column without STORED is virtual.
        if (closing + 1 == stop && i > 0 && tokens[i].is("as") && tokens[i - 1].is("always"))
            return 18;
    }
    return 0;
}

} // namespace

QString versionNeededBy(const Tokens &tokens, const AstTree::Error &error)
{
    static const QRegularExpression newerNumber("^(0[xob][0-9a-f_]+|[0-9]+(_[0-9]+)+)$",
                                                QRegularExpression::CaseInsensitiveOption);
    const size_t stop = std::ranges::lower_bound(tokens, error.offset, {}, &Token::begin) - tokens.begin();
    const Token culprit = stop < tokens.size() ? tokens[stop] : Token();

    int version = versionOfBrackets(tokens, stop);
    if (error.message.endsWith("in FROM must have an alias") || newerNumber.match(culprit.value()).hasMatch())
        version = 16;
    if (culprit.is("returning") && tokens.front().is("merge"))
        version = 17;
    for (const NewerPhrase &phrase : newerPhrases()) {
        if (coversError(phrase, tokens, stop))
            version = std::max(version, phrase.version);
    }
    return version > AstTree::grammarVersion().toInt() ? QString::number(version) : QString();
}

} // namespace migrascope::sql::postgres
