#include "formats/sql/postgres/catalog/types.h"

namespace migrascope::sql::postgres {
namespace {

/// Types whose casts are all listed here. For any other, nothing is claimed.
enum class Family {
    Other,
    Text,
    Integer,
    Decimal,
    Float,
    Boolean,
    Date,
    Timestamp,
    Time,
    Interval,
    Json,
    Uuid,
    Bytes,
    Network,
    Enum
};

Family familyOf(const Schema &schema, const Type &type)
{
    using enum Family;
    static const QHash<QString, Family> families{{"text", Text},
                                                 {"character varying", Text},
                                                 {"character", Text},
                                                 {"smallint", Integer},
                                                 {"integer", Integer},
                                                 {"bigint", Integer},
                                                 {"numeric", Decimal},
                                                 {"real", Float},
                                                 {"double precision", Float},
                                                 {"boolean", Boolean},
                                                 {"date", Date},
                                                 {"timestamp without time zone", Timestamp},
                                                 {"timestamp with time zone", Timestamp},
                                                 {"time without time zone", Time},
                                                 {"time with time zone", Time},
                                                 {"interval", Interval},
                                                 {"json", Json},
                                                 {"jsonb", Json},
                                                 {"uuid", Uuid},
                                                 {"bytea", Bytes},
                                                 {"inet", Network},
                                                 {"cidr", Network}};
    const NamedObjectPtr object = type.id != 0 ? schema.object(type.id) : nullptr;
    if (object && object->kind == NamedObject::Kind::Enum)
        return Enum;
    return type.id == 0 ? families.value((type.isArray() ? type.element() : type).bare().spelling, Other) : Other;
}

bool isNumber(Family family)
{
    return family == Family::Integer || family == Family::Decimal || family == Family::Float;
}

bool isMoment(Family family)
{
    return family == Family::Date || family == Family::Timestamp;
}

bool hasOwnCasts(const Schema &schema)
{
    return schema.doubtAbout({}) || !schema.objects(NamedObject::Kind::Attachment, {}, "CREATE CAST").isEmpty();
}

bool hasOwnOperators(const Schema &schema)
{
    return hasOwnCasts(schema) || !schema.objects(NamedObject::Kind::Attachment, {}, "CREATE OPERATOR").isEmpty();
}

} // namespace

bool mayAssign(const Schema &schema, const Type &from, const Type &to)
{
    using enum Family;
    const Family source = familyOf(schema, from);
    const Family target = familyOf(schema, to);
    if (source == Other || target == Other || (target == Text && !to.isArray()) || hasOwnCasts(schema))
        return true;
    if (from.isArray() != to.isArray())
        return false;
    if (source == target)
        return source != Enum || from.id == to.id;
    return target == Text || (isNumber(source) && isNumber(target)) || (isMoment(source) && isMoment(target)) ||
           (target == Time && (source == Timestamp || source == Interval)) || (source == Time && target == Interval);
}

bool mayCast(const Schema &schema, const Type &from, const Type &to)
{
    using enum Family;
    const Family source = familyOf(schema, from);
    const Family target = familyOf(schema, to);
    const auto joins = [&](Family one, Family other) {
        return (source == one && target == other) || (source == other && target == one);
    };
    return source == Text || source == Json || joins(Integer, Boolean) || source == Bytes || target == Bytes ||
           mayAssign(schema, from, to);
}

bool mayCompare(const Schema &schema, const Type &left, const Type &right)
{
    return (mayAssign(schema, left, right) && mayAssign(schema, right, left)) || hasOwnOperators(schema);
}

bool maySort(const Schema &schema, const Type &type)
{
    static const QStringList unordered{"json", "xml", "point", "polygon"};
    return !unordered.contains(type.spelling) || hasOwnOperators(schema);
}

bool mayReference(const Schema &schema, const Type &from, const Type &key)
{
    using enum Family;
    const Family source = familyOf(schema, from);
    const Family target = familyOf(schema, key);
    if (source == Other || target == Other || hasOwnCasts(schema))
        return true;
    if (from.isArray() != key.isArray())
        return false;
    if (source == target)
        return source != Enum || from.id == key.id;
    // A number is widened to the key's type, never narrowed.
    return (isNumber(source) && isNumber(target) && source < target) || (isMoment(source) && isMoment(target)) ||
           (source == Time && target == Interval);
}

} // namespace migrascope::sql::postgres
