#include "formats/depot/expression/arithmetic.h"

#include "formats/depot/expression/conversion.h"
#include "models/source/tr.h"

#include <QtNumeric>

#include <cmath>

namespace migrascope::depot::expression {

namespace {

[[noreturn]] void failDivision()
{
    fail(Failure::Kind::DivisionByZero, Tr::tr("The divisor is zero"));
}

qint64 exactly(bool (*operation)(qint64, qint64, qint64 *), qint64 left, qint64 right)
{
    qint64 result = 0;
    if (operation(left, right, &result))
        failOverflow();
    return result;
}

qint64 integerPower(qint64 base, qint64 exponent)
{
    if (exponent < 0 && base == 0)
        failDivision();
    if (exponent < 0 && base != 1 && base != -1)
        return 0;
    qint64 result = 1;
    while (exponent != 0) {
        if (exponent % 2 != 0)
            result = exactly(qMulOverflow<qint64>, result, base);
        exponent /= 2;
        if (exponent != 0)
            base = exactly(qMulOverflow<qint64>, base, base);
    }
    return result;
}

qint64 shifted(Operator op, qint64 bits, qint64 count)
{
    if (count < 0 || count > 63)
        fail(Failure::Kind::Overflow, Tr::tr("A shift must be by 0 to 63 bits"));
    if (op == Operator::ShiftRight)
        return bits >> count;
    if (((bits << count) >> count) != bits)
        failOverflow();
    return bits << count;
}

qint64 calculateIntegers(Operator op, qint64 left, qint64 right)
{
    switch (op) {
    case Operator::Add:
        return exactly(qAddOverflow<qint64>, left, right);
    case Operator::Subtract:
        return exactly(qSubOverflow<qint64>, left, right);
    case Operator::Multiply:
        return exactly(qMulOverflow<qint64>, left, right);
    case Operator::Divide:
        // The least integer over -1 traps in hardware.
        return right == -1 ? exactly(qSubOverflow<qint64>, 0, left) : left / right;
    case Operator::Remainder:
        return right == -1 ? 0 : left % right;
    case Operator::Power:
        return integerPower(left, right);
    case Operator::BitAnd:
        return left & right;
    case Operator::BitOr:
        return left | right;
    case Operator::BitXor:
        return left ^ right;
    default:
        return shifted(op, left, right);
    }
}

double calculateNumbers(Operator op, double left, double right)
{
    switch (op) {
    case Operator::Add:
        return left + right;
    case Operator::Subtract:
        return left - right;
    case Operator::Multiply:
        return left * right;
    case Operator::Divide:
        return left / right;
    case Operator::Power:
        return std::pow(left, right);
    default:
        fail(Failure::Kind::WrongType, Tr::tr("This operator works on integers only"));
    }
}

} // namespace

Value calculate(Operator op, const Value &left, const Value &right)
{
    if ((op == Operator::Divide || op == Operator::Remainder) && right.number() == 0)
        failDivision();
    if (left.isInteger() && right.isInteger())
        return Value::ofInteger(calculateIntegers(op, left.integer(), right.integer()));
    return finiteNumber(calculateNumbers(op, left.number(), right.number()));
}

} // namespace migrascope::depot::expression
