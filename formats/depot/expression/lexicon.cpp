#include "formats/depot/expression/lexicon.h"

#include "models/source/tr.h"

namespace migrascope::depot::expression {

const Infix *infixOf(const Token &token)
{
    using enum Operator;
    static const std::vector<Infix> table{{"??", Coalesce, 1, true},
                                          {"||", Or, 2},
                                          {"or", Or, 2},
                                          {"&&", And, 3},
                                          {"and", And, 3},
                                          {"like", Like, 4},
                                          {"ilike", LikeIgnoringCase, 4},
                                          {"in", In, 5},
                                          {"|", BitOr, 6},
                                          {"^", BitXor, 7},
                                          {"xor", BitXor, 7},
                                          {"&", BitAnd, 8},
                                          {"is", IsNull, 9},
                                          {"==", Equal, 10},
                                          {"=", Equal, 10},
                                          {"!=", NotEqual, 10},
                                          {"<", Less, 11},
                                          {"<=", LessOrEqual, 11},
                                          {">", Greater, 11},
                                          {">=", GreaterOrEqual, 11},
                                          {"<=>", Compare, 12},
                                          {"<<", ShiftLeft, 13},
                                          {">>", ShiftRight, 13},
                                          {"+", Add, 14},
                                          {"-", Subtract, 14},
                                          {"*", Multiply, 15},
                                          {"/", Divide, 15},
                                          {"%", Remainder, 15},
                                          {"**", Power, 16, true}};
    const auto found = std::ranges::find_if(table, [&](const Infix &infix) { return token.is(infix.spelling); });
    return found == table.end() ? nullptr : &*found;
}

Value::Kind castTargetOf(const Token &type)
{
    using enum Value::Kind;
    static const QMap<QString, Value::Kind> targets{{"string", Text},     {"int", Integer},      {"long", Integer},
                                                    {"integer", Integer}, {"float", Number},     {"double", Number},
                                                    {"decimal", Number},  {"number", Number},    {"boolean", Boolean},
                                                    {"date", Date},       {"datetime", DateTime}};
    const Value::Kind target = targets.value(type.text.toLower(), Null);
    if (target == Null)
        fail(Failure::Kind::Syntax, Tr::tr("There is no cast to \"%1\"").arg(type.text), type.begin, type.end);
    return target;
}

Value constantOf(const Token &token)
{
    if (token.kind == Token::Kind::Text)
        return Value::ofText(token.text);
    bool fits = false;
    Value value = token.kind == Token::Kind::Integer ? Value::ofInteger(token.text.toLongLong(&fits))
                                                     : Value::ofNumber(token.text.toDouble(&fits));
    if (!fits)
        fail(Failure::Kind::Syntax, Tr::tr("This number does not fit in 64 bits"), token.begin, token.end);
    return value;
}

} // namespace migrascope::depot::expression
