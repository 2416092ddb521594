#include "formats/sql/postgres/procedural/declarations.h"

namespace migrascope::sql::postgres {
namespace {

/// `name [CONSTANT] type [NOT NULL] [:= value]`, or `name ALIAS FOR other`.
Declaration readDeclaration(Tokens::const_iterator begin, Tokens::const_iterator end)
{
    Declaration declaration{identifierOf(*begin++)};
    if (begin != end && begin->is("constant"))
        ++begin;
    const auto endsType = [](const Token &token) {
        return token.isAnyOf({":", "=", "default", "not", "collate", "for"});
    };
    declaration.type = spelled(begin, std::find_if(begin, end, endsType));
    const bool isAlias = begin != end && begin->is("alias");
    const auto sign = std::find_if(
        begin, end, [&](const Token &token) { return isAlias ? token.is("for") : token.isAnyOf({"=", "default"}); });
    if (sign != end)
        declaration.initial = spelled(std::next(sign), end);
    return declaration;
}

} // namespace

QList<QList<Declaration>> declarationsByBlock(const Tokens &body)
{
    QList<QList<Declaration>> blocks;
    QList<Declaration> declared;
    bool isDeclaring = false;
    for (auto token = body.begin(); token != body.end(); ++token) {
        if (token->is("begin")) {
            blocks << std::exchange(declared, {});
            isDeclaring = false;
        } else if (token->is("declare")) {
            isDeclaring = true;
        } else if (isDeclaring) {
            const auto end = std::find_if(token, body.end(), [](const Token &each) { return each.is(";"); });
            if (end == body.end())
                break;
            if (end != token)
                declared << readDeclaration(token, end);
            token = end;
        }
    }
    return blocks;
}

} // namespace migrascope::sql::postgres
