#include "formats/depot/expression/conversion.h"

#include "models/source/tr.h"

#include <QLocale>
#include <QRegularExpression>

#include <cmath>

namespace migrascope::depot::expression {

namespace {

[[noreturn]] void cannotConvert(const Value &value, Value::Kind target)
{
    fail(Failure::Kind::Conversion,
         value.isText() ? Tr::tr("The text \"%1\" cannot be converted to %2").arg(value.text().left(80), nounOf(target))
                        : Tr::tr("There is no conversion from %1 to %2").arg(nounOf(value.kind()), nounOf(target)));
}

/// An integer where that is exact, else a number.
Value numericOf(const Value &value, Value::Kind target)
{
    if (value.isNumeric())
        return value;
    if (value.kind() == Value::Kind::Boolean)
        return Value::ofInteger(value.boolean() ? 1 : 0);
    if (value.isTemporal())
        return Value::ofInteger(value.instant().toMSecsSinceEpoch());
    if (value.isText()) {
        bool ok = false;
        if (const qint64 integer = value.text().toLongLong(&ok); ok)
            return Value::ofInteger(integer);
        if (const double number = value.text().toDouble(&ok); ok && std::isfinite(number))
            return Value::ofNumber(number);
    }
    cannotConvert(value, target);
}

QString textOf(const Value &value)
{
    switch (value.kind()) {
    case Value::Kind::Boolean:
        return value.boolean() ? QStringLiteral("true") : QStringLiteral("false");
    case Value::Kind::Integer:
        return QString::number(value.integer());
    case Value::Kind::Number: {
        const QString digits = QString::number(value.number(), 'f', QLocale::FloatingPointShortest);
        return digits.contains(u'.') ? digits : digits + ".0";
    }
    case Value::Kind::Date:
        return value.instant().date().toString(Qt::ISODate);
    case Value::Kind::DateTime:
        return value.instant().toString(Qt::ISODateWithMs);
    case Value::Kind::Binary:
        return QString::fromLatin1(value.binary().toBase64());
    default:
        cannotConvert(value, Value::Kind::Text);
    }
}

/// Text that names no zone is in UTC.
QDateTime parseIsoInstant(const QString &text)
{
    static const QRegularExpression shape(
        R"(\A(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d(?::?\d\d)?)?)?\z)");
    const QRegularExpressionMatch match = shape.match(text);
    if (!match.hasMatch())
        return {};
    const QString time = match.capturedLength(2) > 0 ? match.captured(2) : QStringLiteral("00:00");
    const QString zone = match.capturedLength(3) > 0 ? match.captured(3) : QStringLiteral("Z");
    return QDateTime::fromString(match.captured(1) + u'T' + time + zone, Qt::ISODateWithMs);
}

Value dateTimeOf(const Value &value, Value::Kind target)
{
    if (value.isTemporal())
        return Value::ofDateTime(value.instant());
    if (value.isInteger())
        return checkedDateTime(Value::ofDate(QDate(1970, 1, 1)).instant().addMSecs(value.integer()));
    const QDateTime parsed = value.isText() ? parseIsoInstant(value.text()) : QDateTime();
    if (!parsed.isValid())
        cannotConvert(value, target);
    return checkedDateTime(parsed);
}

Value binaryOf(const Value &value)
{
    if (value.isText()) {
        const auto bytes =
            QByteArray::fromBase64Encoding(value.text().toUtf8(), QByteArray::AbortOnBase64DecodingErrors);
        if (bytes)
            return Value::ofBinary(*bytes);
    }
    cannotConvert(value, Value::Kind::Binary);
}

} // namespace

Value converted(const Value &value, Value::Kind target)
{
    using enum Value::Kind;
    if (value.isNull() || value.kind() == target)
        return value;
    if (target == Integer) {
        const Value numeric = numericOf(value, target);
        return numeric.isInteger() ? numeric : truncatedInteger(numeric.number());
    }
    if (target == Number)
        return Value::ofNumber(numericOf(value, target).number());
    if (target == Text)
        return Value::ofText(textOf(value));
    if (target == Date)
        return Value::ofDate(dateTimeOf(value, target).instant().date());
    if (target == DateTime)
        return dateTimeOf(value, target);
    if (target == Binary)
        return binaryOf(value);
    if (target == Boolean && !value.isCollection() && !value.isMap() && !value.holdsFunction())
        return Value::ofBoolean(value.isTrue());
    if (value.isCollection() && (target == List || target == Set))
        return target == List ? Value::ofList(value.items()) : Value::ofSet(value.items());
    cannotConvert(value, target);
}

tl::expected<Value, Failure> convert(const Value &value, Value::Kind target)
{
    try {
        return converted(value, target);
    } catch (const Failure &failure) {
        return tl::unexpected(failure);
    }
}

Value truncatedInteger(double number)
{
    constexpr double bound = 0x1p63;
    if (std::isnan(number) || number < -bound || number >= bound)
        failOverflow();
    return Value::ofInteger(static_cast<qint64>(number));
}

Value finiteNumber(double number)
{
    if (!std::isfinite(number))
        fail(Failure::Kind::Overflow, Tr::tr("The result is not a finite number"));
    return Value::ofNumber(number);
}

Value checkedDateTime(const QDateTime &instant)
{
    const int year = instant.isValid() ? instant.toUTC().date().year() : 0;
    if (year < 1 || year > 9999)
        fail(Failure::Kind::Overflow, Tr::tr("The date is outside the years 1 to 9999"));
    return Value::ofDateTime(instant);
}

void failOverflow()
{
    fail(Failure::Kind::Overflow, Tr::tr("The result does not fit in a 64-bit integer"));
}

} // namespace migrascope::depot::expression
