#include "formats/depot/expression/arithmetic.h"
#include "formats/depot/expression/conversion.h"
#include "formats/depot/expression/date_pattern.h"
#include "formats/depot/expression/functions.h"

#include <QLocale>

#include <algorithm>
#include <cmath>

namespace migrascope::depot::expression {

namespace {

Value splitText(const Values &values)
{
    const QString &separator = values[1].text();
    Values pieces;
    for (const QString &piece : separator.isEmpty() ? QStringList{values[0].text()} : values[0].text().split(separator))
        pieces.push_back(Value::ofText(piece));
    return Value::ofList(std::move(pieces));
}

Value trimStart(const Values &values)
{
    const QString &text = values[0].text();
    const auto *first = std::ranges::find_if(text, [](QChar character) { return !character.isSpace(); });
    return Value::ofText(text.mid(first - text.begin()));
}

Value trimEnd(const Values &values)
{
    QString text = values[0].text();
    while (!text.isEmpty() && text.back().isSpace())
        text.chop(1);
    return Value::ofText(text);
}

/// Keeps sums of positions far from overflow.
qint64 positionOf(const Values &values, size_t argument)
{
    constexpr qint64 beyondAnyText = static_cast<qint64>(1) << 40;
    return argument < values.size() ? std::clamp(values[argument].integer(), -beyondAnyText, beyondAnyText)
                                    : 2 * beyondAnyText;
}

Value charactersBetween(const QString &text, qint64 from, qint64 to)
{
    const std::u32string characters = text.toStdU32String();
    from = std::clamp<qint64>(from, 0, std::ssize(characters));
    to = std::clamp<qint64>(to, from, std::ssize(characters));
    return Value::ofText(QString::fromUcs4(characters.data() + from, to - from));
}

Value substringByBounds(const Values &values)
{
    return charactersBetween(values[0].text(), positionOf(values, 1), positionOf(values, 2));
}

Value substringByLength(const Values &values)
{
    const qint64 from = std::max<qint64>(positionOf(values, 1), 1) - 1;
    return charactersBetween(values[0].text(), from, from + positionOf(values, 2));
}

Value concatenate(const Values &values)
{
    QString text;
    for (const Value &value : values)
        text += converted(value, Value::Kind::Text).text();
    return Value::ofText(text);
}

template <Value::Kind Target>
Value convertFirst(const Values &values)
{
    return converted(values[0], Target);
}

Value formatAsText(const Values &values)
{
    return values.size() == 1 ? converted(values[0], Value::Kind::Text)
                              : Value::ofText(formatInstant(values[0].instant(), values[1].text()));
}

/// Moves the point in the decimal digits, because 1.005 * 100 is just below 100.5 in binary.
double timesPowerOfTen(double number, int power)
{
    const QStringList parts = QString::number(number, 'e', QLocale::FloatingPointShortest).split(u'e');
    return QString(parts[0] + u'e' + QString::number(parts.value(1).toInt() + power)).toDouble();
}

Value roundToPlaces(const Values &values)
{
    const int places = static_cast<int>(std::clamp<qint64>(values[1].integer(), -400, 400));
    if (values[0].isInteger() && places >= 0)
        return values[0];
    const double scaled = timesPowerOfTen(values[0].number(), places);
    const double rounded = std::isfinite(scaled) ? timesPowerOfTen(std::round(scaled), -places) : values[0].number();
    return values[0].isInteger() ? truncatedInteger(rounded) : finiteNumber(rounded);
}

Value roundDown(const Values &values)
{
    return values[0].isInteger() ? values[0] : truncatedInteger(std::floor(values[0].number()));
}

Value roundUp(const Values &values)
{
    return values[0].isInteger() ? values[0] : truncatedInteger(std::ceil(values[0].number()));
}

Value squareRoot(const Values &values)
{
    return finiteNumber(std::sqrt(values[0].number()));
}

} // namespace

Functions scalarFunctions()
{
    using enum Function::Style;
    return {
        {Method, "split", 1, 1, splitText},
        {Method, "isBlank", 0, 0, [](const Values &v) { return Value::ofBoolean(v[0].text().trimmed().isEmpty()); }},
        {Method, "trim", 0, 0, [](const Values &v) { return Value::ofText(v[0].text().trimmed()); }},
        {Method, "ltrim", 0, 0, trimStart},
        {Method, "rtrim", 0, 0, trimEnd},
        {Method, "substr", 1, 2, substringByBounds},
        {Method, "toString", 0, 1, formatAsText},
        {Method, "toInteger", 0, 0, convertFirst<Value::Kind::Integer>},
        {Method, "toNumber", 0, 0, convertFirst<Value::Kind::Number>},
        {Method, "toBoolean", 0, 0, convertFirst<Value::Kind::Boolean>},
        {Method, "toBinary", 0, 0, convertFirst<Value::Kind::Binary>},
        {Method, "sqrt", 0, 0, squareRoot},
        {Method, "floor", 0, 0, roundDown},
        {Free, "concat", 2, 3, concatenate},
        {Free, "substr", 2, 3, substringByLength},
        {Free, "round", 2, 2, roundToPlaces},
        {Free, "floor", 1, 1, roundDown},
        {Free, "ceil", 1, 1, roundUp},
        {Free, "sqrt", 1, 1, squareRoot},
        {Free, "pow", 2, 2, [](const Values &v) { return calculate(Operator::Power, v[0], v[1]); }},
    };
}

} // namespace migrascope::depot::expression
