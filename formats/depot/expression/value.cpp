#include "formats/depot/expression/value.h"

#include "formats/depot/expression/failure.h"
#include "models/source/tr.h"

#include <QSet>
#include <QTimeZone>

#include <algorithm>

namespace migrascope::depot::expression {

Value::Value() = default;

Value Value::ofDate(QDate value)
{
    return {Kind::Date, QDateTime(value, QTime(0, 0), QTimeZone::utc()).toUTC()};
}

Value Value::ofList(Values items)
{
    Value list(Kind::List, std::make_shared<const Values>(std::move(items)));
    for (const Value &item : list.items())
        list.account(item);
    return list;
}

Value Value::ofSet(const Values &items)
{
    QSet<Value> seen;
    Values distinct;
    for (const Value &item : items) {
        if (!seen.contains(item)) {
            seen.insert(item);
            distinct.push_back(item);
        }
    }
    Value set = ofList(std::move(distinct));
    set.m_kind = Kind::Set;
    return set;
}

Value Value::ofMap(const Fields &fields)
{
    Value map(Kind::Map, std::make_shared<const Fields>(fields));
    for (auto field = fields.begin(); field != fields.end(); ++field) {
        map.account(field.value());
        map.m_weight += field.key().size();
    }
    return map;
}

Value Value::ofFunction(Callable function, int capturedDepth)
{
    Value value(Kind::Function, std::make_shared<const Callable>(std::move(function)));
    value.m_depth = capturedDepth + 1;
    value.m_holdsFunction = true;
    return value;
}

void Value::account(const Value &part)
{
    m_weight += part.m_weight;
    m_depth = std::max(m_depth, part.m_depth + 1);
    m_holdsFunction = m_holdsFunction || part.m_holdsFunction;
}

template <typename Held>
const Held &Value::held(Kind wanted) const
{
    const auto *content = std::get_if<Held>(&m_data);
    if (!content)
        fail(Failure::Kind::WrongType, Tr::tr("Expected %1, but found %2").arg(nounOf(wanted), nounOf(m_kind)));
    return *content;
}

bool Value::boolean() const
{
    return held<bool>(Kind::Boolean);
}

qint64 Value::integer() const
{
    return held<qint64>(Kind::Integer);
}

double Value::number() const
{
    return isInteger() ? static_cast<double>(integer()) : held<double>(Kind::Number);
}

const QString &Value::text() const
{
    return held<QString>(Kind::Text);
}

const QDateTime &Value::instant() const
{
    return held<QDateTime>(Kind::Date);
}

const QByteArray &Value::binary() const
{
    return held<QByteArray>(Kind::Binary);
}

const Values &Value::items() const
{
    return *held<std::shared_ptr<const Values>>(Kind::List);
}

const Fields &Value::fields() const
{
    return *held<std::shared_ptr<const Fields>>(Kind::Map);
}

const Callable &Value::function() const
{
    return *held<std::shared_ptr<const Callable>>(Kind::Function);
}

bool Value::isTrue() const
{
    if (m_kind == Kind::Boolean)
        return boolean();
    if (isNumeric())
        return number() != 0;
    if (isText())
        return !text().isEmpty() && text().compare(u"false", Qt::CaseInsensitive) != 0;
    if (isCollection())
        return !items().empty();
    return isMap() ? !fields().isEmpty() : !isNull();
}

bool Value::operator==(const Value &other) const
{
    if (isNumeric() && other.isNumeric() && m_kind != other.m_kind)
        return number() == other.number();
    if (isTemporal() && other.isTemporal())
        return instant() == other.instant();
    if (m_kind != other.m_kind)
        return false;
    if (m_kind == Kind::List)
        return items() == other.items();
    if (m_kind == Kind::Set)
        return QSet<Value>(items().begin(), items().end()) == QSet<Value>(other.items().begin(), other.items().end());
    return isMap() ? fields() == other.fields() : m_data == other.m_data;
}

size_t qHash(const Value &value, size_t seed)
{
    if (value.isNumeric())
        return ::qHash(value.number(), seed);
    if (value.isText())
        return qHash(value.text(), seed);
    if (value.isTemporal())
        return qHash(value.instant(), seed);
    if (value.kind() == Value::Kind::Binary)
        return qHash(value.binary(), seed);
    if (value.kind() == Value::Kind::Set)
        return qHashRangeCommutative(value.items().begin(), value.items().end(), seed);
    if (value.kind() == Value::Kind::List)
        return qHashRange(value.items().begin(), value.items().end(), seed);
    if (value.isMap())
        return qHashRange(value.fields().begin(), value.fields().end(),
                          qHashRange(value.fields().keyBegin(), value.fields().keyEnd(), seed));
    return seed + (value.isTrue() ? 1 : 0);
}

QString nounOf(Value::Kind kind)
{
    const QStringList nouns{Tr::tr("null"),   Tr::tr("a boolean"), Tr::tr("an integer"), Tr::tr("a number"),
                            Tr::tr("text"),   Tr::tr("a date"),    Tr::tr("a datetime"), Tr::tr("binary data"),
                            Tr::tr("a list"), Tr::tr("a set"),     Tr::tr("a map"),      Tr::tr("a function")};
    return nouns.at(static_cast<int>(kind));
}

} // namespace migrascope::depot::expression
