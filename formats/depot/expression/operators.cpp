#include "formats/depot/expression/operators.h"

#include "formats/depot/expression/arithmetic.h"
#include "formats/depot/expression/conversion.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::depot::expression {

namespace {

[[noreturn]] void cannotCombine(const Value &left, const Value &right)
{
    fail(Failure::Kind::WrongType,
         Tr::tr("This operator does not work on %1 and %2").arg(nounOf(left.kind()), nounOf(right.kind())));
}

template <typename Ordered>
int threeWay(const Ordered &left, const Ordered &right)
{
    return left < right ? -1 : right < left ? 1 : 0;
}

Value joined(const Value &left, const Value &right)
{
    const auto joinsText = [](const Value &value) {
        return value.isText() || value.isNumeric() || value.kind() == Value::Kind::Boolean;
    };
    if ((left.isText() || right.isText()) && joinsText(left) && joinsText(right))
        return Value::ofText(converted(left, Value::Kind::Text).text() + converted(right, Value::Kind::Text).text());
    if (left.isCollection() && right.isCollection()) {
        Values items = left.items();
        items.insert(items.end(), right.items().begin(), right.items().end());
        return left.kind() == Value::Kind::Set ? Value::ofSet(items) : Value::ofList(std::move(items));
    }
    if (!left.isMap() || !right.isMap())
        cannotCombine(left, right);
    Fields fields = left.fields();
    fields.insert(right.fields());
    return Value::ofMap(fields);
}

/// Goes back only to the last `%`, so the cost is at most the product of the lengths.
bool matchesLike(const QList<uint> &text, const QList<uint> &pattern)
{
    qsizetype at = 0;
    qsizetype next = 0;
    qsizetype afterRun = -1;
    qsizetype runEnd = 0;
    while (at < text.size()) {
        const bool hasNext = next < pattern.size();
        const bool isEscape = next + 1 < pattern.size() && pattern[next] == '\\';
        if (hasNext && pattern[next] == '%') {
            afterRun = ++next;
            runEnd = at;
        } else if (hasNext && (pattern[next] == '_' || pattern[next + (isEscape ? 1 : 0)] == text[at])) {
            next += isEscape ? 2 : 1;
            ++at;
        } else if (afterRun >= 0) {
            next = afterRun;
            at = ++runEnd;
        } else {
            return false;
        }
    }
    return std::all_of(pattern.begin() + next, pattern.end(), [](uint character) { return character == '%'; });
}

Value logicalBits(Operator op, bool left, bool right)
{
    return Value::ofBoolean(op == Operator::BitAnd  ? left && right
                            : op == Operator::BitOr ? left || right
                                                    : left != right);
}

bool isMember(const Value &item, const Value &collection)
{
    return std::ranges::find(collection.items(), item) != collection.items().end();
}

} // namespace

int compareValues(const Value &left, const Value &right)
{
    if (left.isInteger() && right.isInteger())
        return threeWay(left.integer(), right.integer());
    if (left.isNumeric() && right.isNumeric())
        return threeWay(left.number(), right.number());
    if (left.isText() && right.isText())
        return threeWay(left.text(), right.text());
    if (left.kind() == Value::Kind::Boolean && right.kind() == Value::Kind::Boolean)
        return threeWay(left.boolean(), right.boolean());
    if ((left.isTemporal() || left.isText()) && (right.isTemporal() || right.isText()))
        return threeWay(converted(left, Value::Kind::DateTime).instant(),
                        converted(right, Value::Kind::DateTime).instant());
    cannotCombine(left, right);
}

Value applyUnary(Operator op, const Value &operand)
{
    if (op == Operator::Not)
        return Value::ofBoolean(!operand.isTrue());
    if (op == Operator::IsNull || op == Operator::IsNotNull)
        return Value::ofBoolean(operand.isNull() == (op == Operator::IsNull));
    if (operand.isNull())
        return {};
    if (op == Operator::Complement)
        return Value::ofInteger(~operand.integer());
    return calculate(Operator::Subtract, Value::ofInteger(0), operand);
}

Value applyBinary(Operator op, const Value &left, const Value &right)
{
    using enum Operator;
    if (op == Equal || op == NotEqual)
        return Value::ofBoolean((left == right) == (op == Equal));
    if (right.isNull() || (left.isNull() && op != In))
        return {};
    switch (op) {
    case In:
        return Value::ofBoolean(isMember(left, right));
    case Compare:
        return Value::ofInteger(compareValues(left, right));
    case Less:
        return Value::ofBoolean(compareValues(left, right) < 0);
    case LessOrEqual:
        return Value::ofBoolean(compareValues(left, right) <= 0);
    case Greater:
        return Value::ofBoolean(compareValues(left, right) > 0);
    case GreaterOrEqual:
        return Value::ofBoolean(compareValues(left, right) >= 0);
    case Like:
        return Value::ofBoolean(matchesLike(left.text().toUcs4(), right.text().toUcs4()));
    case LikeIgnoringCase:
        return Value::ofBoolean(matchesLike(left.text().toCaseFolded().toUcs4(), right.text().toCaseFolded().toUcs4()));
    default:
        break;
    }
    if (left.isNumeric() && right.isNumeric())
        return calculate(op, left, right);
    if (op == Add)
        return joined(left, right);
    if ((op == BitAnd || op == BitOr || op == BitXor) && left.kind() == Value::Kind::Boolean)
        return logicalBits(op, left.boolean(), right.boolean());
    cannotCombine(left, right);
}

Value indexInto(const Value &owner, const Value &index)
{
    if (owner.isNull() || index.isNull())
        return {};
    if (owner.isMap())
        return owner.fields().value(index.text());
    if (owner.kind() == Value::Kind::Set)
        return Value::ofBoolean(isMember(index, owner));
    const qint64 at = index.integer();
    if (!owner.isText())
        return at >= 0 && at < std::ssize(owner.items()) ? owner.items()[at] : Value();
    const std::u32string characters = owner.text().toStdU32String();
    return at >= 0 && at < std::ssize(characters) ? Value::ofText(QString::fromUcs4(&characters[at], 1)) : Value();
}

} // namespace migrascope::depot::expression
