#include "formats/depot/expression/conversion.h"
#include "formats/depot/expression/date_pattern.h"
#include "formats/depot/expression/functions.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::depot::expression {

namespace {

constexpr qint64 millisecondsPerDay = 86'400'000;

/// One of the two is set.
struct TimeUnit {
    qint64 milliseconds = 0;
    int months = 0;
};

TimeUnit unitOf(const Value &name)
{
    static const QMap<QString, TimeUnit> units{{"millisecond", {1}},
                                               {"second", {1000}},
                                               {"minute", {60'000}},
                                               {"hour", {3'600'000}},
                                               {"day", {millisecondsPerDay}},
                                               {"week", {7 * millisecondsPerDay}},
                                               {"month", {0, 1}},
                                               {"quarter", {0, 3}},
                                               {"year", {0, 12}}};
    const auto found = units.find(name.text().toLower());
    if (found == units.end())
        fail(Failure::Kind::WrongType, Tr::tr("\"%1\" is not a unit of time").arg(name.text()));
    return *found;
}

QDateTime instantIn(const Value &value)
{
    return converted(value, Value::Kind::DateTime).instant();
}

template <Value::Kind Target>
Value readDate(const Values &values)
{
    return converted(
        values.size() == 1 ? values[0] : Value::ofDateTime(parseInstant(values[0].text(), values[1].text())), Target);
}

Value addToDate(const Values &values)
{
    const TimeUnit unit = unitOf(values[0]);
    // More than 20,000 years is out of range from any date, and would overflow on the way there.
    const qint64 most = unit.months > 0 ? 240'000 / unit.months : 7'305'000 * millisecondsPerDay / unit.milliseconds;
    const qint64 count = std::clamp(values[1].integer(), -most, most);
    return checkedDateTime(
        instantIn(values[2]).addMonths(static_cast<int>(count * unit.months)).addMSecs(count * unit.milliseconds));
}

Value truncateDate(const Values &values)
{
    const TimeUnit unit = unitOf(values[0]);
    const QDateTime instant = instantIn(values[1]);
    QDate day = instant.date();
    if (unit.months > 0)
        day = QDate(day.year(), (day.month() - 1) / unit.months * unit.months + 1, 1);
    else if (unit.milliseconds > millisecondsPerDay)
        day = day.addDays(Qt::Monday - day.dayOfWeek());
    const qint64 time = instant.time().msecsSinceStartOfDay();
    return checkedDateTime(
        Value::ofDate(day).instant().addMSecs(unit.months > 0 ? 0 : time - time % unit.milliseconds));
}

qint64 wholeMonthsBetween(const QDateTime &from, const QDateTime &to)
{
    if (to < from)
        return -wholeMonthsBetween(to, from);
    const int months = (to.date().year() - from.date().year()) * 12 + to.date().month() - from.date().month();
    const bool lastIsPartial = std::pair(to.date().day(), to.time()) < std::pair(from.date().day(), from.time());
    return months - (lastIsPartial ? 1 : 0);
}

Value dateDifference(const Values &values)
{
    const TimeUnit unit = unitOf(values[0]);
    const QDateTime from = instantIn(values[1]);
    const QDateTime to = instantIn(values[2]);
    return Value::ofInteger(unit.months > 0 ? wholeMonthsBetween(from, to) / unit.months
                                            : from.msecsTo(to) / unit.milliseconds);
}

Value lastDayOfMonth(const Values &values)
{
    const QDate day = instantIn(values[0]).date();
    return Value::ofDate(QDate(day.year(), day.month(), day.daysInMonth()));
}

} // namespace

Functions dateFunctions()
{
    using enum Function::Style;
    return {
        {Method, "toDate", 0, 1, readDate<Value::Kind::Date>},
        {Method, "toDateTime", 0, 1, readDate<Value::Kind::DateTime>},
        {Free, "date", 1, 1, readDate<Value::Kind::Date>},
        {Free, "to_date", 2, 2, readDate<Value::Kind::Date>},
        {Free, "from_iso8601_date", 1, 1, readDate<Value::Kind::Date>},
        {Free, "from_iso8601_timestamp", 1, 1, readDate<Value::Kind::DateTime>},
        {Free, "year", 1, 1, [](const Values &v) { return Value::ofInteger(instantIn(v[0]).date().year()); }},
        {Free, "quarter", 1, 1,
         [](const Values &v) { return Value::ofInteger((instantIn(v[0]).date().month() + 2) / 3); }},
        {Free, "month", 1, 1, [](const Values &v) { return Value::ofInteger(instantIn(v[0]).date().month()); }},
        {Free, "day", 1, 1, [](const Values &v) { return Value::ofInteger(instantIn(v[0]).date().day()); }},
        {Free, "last_day", 1, 1, lastDayOfMonth},
        {Free, "date_add", 3, 3, addToDate},
        {Free, "date_trunc", 2, 2, truncateDate},
        {Free, "date_diff", 3, 3, dateDifference},
    };
}

} // namespace migrascope::depot::expression
