#include "formats/sql/mysql/procedural/operators.h"

#include <ranges>

namespace migrascope::sql::mysql {
namespace {

/// Longer texts count as unknown, so that no script can fill the memory.
constexpr qsizetype longestText = 100'000;

bool isFalse(const Value &value)
{
    return value.isKnown() && !value.isTrue();
}

Value negated(const Value &value)
{
    return value.isKnown() ? Value::ofTruth(!value.isTrue()) : value.isNull() ? value : Value();
}

Value junction(bool isAnd, const QList<Value> &operands)
{
    if (std::ranges::any_of(operands, [&](const Value &each) { return isAnd ? isFalse(each) : each.isTrue(); }))
        return Value::ofTruth(!isAnd);
    if (std::ranges::any_of(operands, &Value::isUnknown))
        return {};
    return std::ranges::any_of(operands, &Value::isNull) ? Value::null() : Value::ofTruth(isAnd);
}

Value compareTexts(const QString &name, const QString &left, const QString &right)
{
    const auto isVague = [](const QString &text) {
        return text.contains(Value::gap) || text.contains(Value::ownDatabase);
    };
    if (left.contains(Value::gap) || (left != right && (isVague(left) || isVague(right))))
        return {};
    bool leftIsNumber = false;
    bool rightIsNumber = false;
    const double difference = left.toDouble(&leftIsNumber) - right.toDouble(&rightIsNumber);
    const double order = leftIsNumber && rightIsNumber ? difference : left.compare(right, Qt::CaseInsensitive);
    if (leftIsNumber != rightIsNumber)
        return {};
    return Value::ofTruth(order == 0 ? name.contains('=') && name != "!="
                                     : name == "!=" || name.contains(order < 0 ? '<' : '>'));
}

Value compare(const QString &name, const Value &left, const Value &right)
{
    if (left.isNull() || right.isNull())
        return Value::null();
    return left.isKnown() && right.isKnown() ? compareTexts(name, left.text(), right.text()) : Value();
}

Value concatenated(const QList<Value> &operands)
{
    if (std::ranges::any_of(operands, &Value::isNull))
        return Value::null();
    Value result = Value::of({});
    for (const Value &operand : operands) {
        std::optional<Value> longer;
        for (const QString &head : std::as_const(result.texts)) {
            for (const QString &tail : operand.texts) {
                if (head.size() + tail.size() > longestText)
                    return {};
                const Value joined{result.isKnown() ? operand.state : result.state, {head + tail}};
                longer = longer ? Value::either(*longer, joined) : joined;
            }
        }
        result = longer.value_or(Value());
    }
    return result;
}

/// Conditions and results in turn, then perhaps the result for all other cases.
Value chosen(const QList<Value> &operands)
{
    Value result = operands.size() % 2 == 1 ? operands.last() : Value::null();
    for (qsizetype i = operands.size() / 2 * 2 - 2; i >= 0; i -= 2) {
        if (operands.at(i).isUnknown())
            result = Value::either(operands.at(i + 1), result);
        else if (operands.at(i).isTrue())
            result = operands.at(i + 1);
    }
    return result;
}

Value firstNotNull(const QList<Value> &operands)
{
    Value result = Value::null();
    for (const Value &operand : std::views::reverse(operands)) {
        if (!operand.isNull())
            result = operand.isKnown() ? operand : Value::either(operand, result);
    }
    return result;
}

} // namespace

Value applyOperator(const QString &name, const QList<Value> &operands)
{
    static const QStringList comparisons{"=", "<>", "!=", "<", "<=", ">", ">="};
    Value first = operands.value(0);
    if (name == "and" || name == "or")
        return junction(name == "and", operands);
    if (name == "not")
        return negated(first);
    if (comparisons.contains(name))
        return compare(name, first, operands.value(1));
    if (name == "in" || name == "not in") {
        QList<Value> tests;
        for (const Value &candidate : operands.mid(1))
            tests << compare("=", first, candidate);
        return name == "in" ? junction(false, tests) : negated(junction(false, tests));
    }
    if ((name == "is" || name == "is not") && operands.value(1).isNull() && !first.isUnknown())
        return Value::ofTruth(first.isNull() == (name == "is"));
    if (name == "concat")
        return concatenated(operands);
    if (name == "if" || name == "case")
        return chosen(operands);
    if (name == "ifnull" || name == "coalesce")
        return firstNotNull(operands);
    if (name == "collate")
        return first;
    if ((name == "lower" || name == "upper") && first.isKnown())
        return Value::of(name == "lower" ? first.text().toLower() : first.text().toUpper());
    return {};
}

} // namespace migrascope::sql::mysql
