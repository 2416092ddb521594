#include "formats/sql/postgres/queries/result_types.h"

namespace migrascope::sql::postgres {
namespace {

/// Each is widened to any later one.
const QStringList &numberTypes()
{
    static const QStringList types{"smallint", "integer", "bigint", "numeric", "real", "double precision"};
    return types;
}

Type widerNumber(const Type &left, const Type &right)
{
    const qsizetype first = numberTypes().indexOf(left.bare().spelling);
    const qsizetype second = numberTypes().indexOf(right.bare().spelling);
    return first < 0 || second < 0 ? Type() : Type{numberTypes()[std::max(first, second)]};
}

bool isTextual(const Type &type)
{
    static const QStringList types{"text", "character varying", "character"};
    return types.contains(type.bare().spelling);
}

bool isTimestamp(const Type &type)
{
    return type.spelling.startsWith("timestamp") && !type.isArray();
}

/// Of + and -.
Type timeArithmetic(const QString &name, const Type &left, const Type &right)
{
    if (isTimestamp(left) && right.bare().spelling == u"interval")
        return left.bare();
    if (isTimestamp(left) && isTimestamp(right) && name == u"-")
        return {"interval"};
    return left.spelling == u"date" && right.spelling == u"integer" ? left : Type();
}

Type aggregateType(const QString &name, const Type &first)
{
    const qsizetype rank = numberTypes().indexOf(first.spelling);
    const bool isFloat = rank >= numberTypes().indexOf("real");
    if (name == u"min" || name == u"max") {
        if (first.spelling == u"character varying" || first.spelling == u"text")
            return {"text"};
        return rank >= 0 || first.spelling == u"date" || isTimestamp(first) ? first : Type();
    }
    if (name == u"array_agg" && first.isKnown() && first.spelling != literalType &&
        !first.spelling.startsWith("character[") && first.spelling != u"character")
        return {first.isArray() ? first.spelling : first.spelling + "[]", first.id};
    if (name == u"sum" && rank >= 0)
        return isFloat ? first : Type{rank < numberTypes().indexOf("bigint") ? "bigint" : "numeric"};
    if (name == u"avg" && rank >= 0)
        return {isFloat ? "double precision" : "numeric"};
    return {};
}

/// The result is of the type of the first argument, without its length or precision.
bool keepsType(const QString &name, const QList<Type> &arguments)
{
    static const QStringList windows{"lag", "lead", "first_value", "last_value", "nth_value"};
    static const QStringList roundings{"round", "trunc", "ceil", "floor"};
    const QString first = arguments.value(0).bare().spelling;
    if (windows.contains(name))
        return arguments.size() < 3 && first != literalType && !first.startsWith("character[") && first != u"character";
    if (name == u"generate_series")
        return first == u"integer" && std::ranges::count(arguments, arguments.first()) == arguments.size();
    return (name == u"abs" && numberTypes().contains(first)) || (roundings.contains(name) && first == u"numeric");
}

const QHash<QString, QString> &fixedResults()
{
    static const QHash<QString, QString> results = [] {
        const QList<std::pair<QString, QString>> groups{
            {"bigint", "count row_number rank dense_rank nextval currval"},
            {"integer",
             "char_length octet_length array_length cardinality strpos jsonb_array_length json_array_length ntile"},
            {"text", "concat concat_ws format replace split_part to_char md5 initcap left right lpad rpad "
                     "regexp_replace array_to_string encode translate repeat jsonb_array_elements_text "
                     "regexp_split_to_table jsonb_typeof"},
            {"boolean", "bool_and bool_or every"},
            {"timestamp with time zone", "now clock_timestamp statement_timestamp transaction_timestamp to_timestamp"},
            {"date", "to_date"},
            {"double precision", "date_part percent_rank cume_dist"},
            {"numeric", "extract to_number"},
            {"name", "current_database current_schema"},
            {"uuid", "gen_random_uuid uuid_generate_v4"},
            {"json", "to_json row_to_json json_agg json_object_agg json_build_object json_build_array"},
            {"jsonb", "to_jsonb jsonb_agg jsonb_object_agg jsonb_build_object jsonb_build_array jsonb_set "
                      "jsonb_array_elements jsonb_strip_nulls"},
            {"tsvector", "to_tsvector setweight"}};
        QHash<QString, QString> all;
        for (const auto &[type, names] : groups) {
            for (const QString &name : names.split(' '))
                all.insert(name, type);
        }
        return all;
    }();
    return results;
}

} // namespace

Type constantType(Ast constant)
{
    if (constant["ival"])
        return {"integer"};
    if (constant["boolval"])
        return {"boolean"};
    if (!constant["fval"])
        return constant["bsval"] ? Type() : Type{literalType};
    bool isWhole = false;
    const qint64 value = constant["fval"]["fval"].text().toLongLong(&isWhole);
    return {!isWhole ? "numeric" : value == std::numeric_limits<int>::min() ? "integer" : "bigint"};
}

Type keywordType(Ast node)
{
    static const QHash<QString, QString> types{{"SVFOP_CURRENT_DATE", "date"},
                                               {"SVFOP_CURRENT_TIME", "time with time zone"},
                                               {"SVFOP_CURRENT_TIMESTAMP", "timestamp with time zone"},
                                               {"SVFOP_CURRENT_USER", "name"},
                                               {"SVFOP_SESSION_USER", "name"},
                                               {"SVFOP_LOCALTIME", "time without time zone"},
                                               {"SVFOP_LOCALTIMESTAMP", "timestamp without time zone"}};
    return {types.value(node["op"].text())};
}

Type operatorType(const QString &name, const Type &left, const Type &right)
{
    static const QStringList tests{"=", "<>", "<", ">", "<=", ">=", "~~", "!~~", "~~*", "!~~*", "@>", "<@", "?", "@@"};
    const bool onJson = left.spelling == u"json" || left.spelling == u"jsonb";
    if (tests.contains(name))
        return {"boolean"};
    if (onJson && (name == u"->>" || name == u"#>>"))
        return {"text"};
    if (onJson && (name == u"->" || name == u"#>"))
        return left;
    if (name == u"||") {
        const auto isScalar = [](const Type &type) { return type.isKnown() && !type.isArray() && type.id == 0; };
        return isScalar(left) && isScalar(right) && (isTextual(left) || isTextual(right)) ? Type{"text"} : Type();
    }
    if (name.size() != 1 || !QString("+-*/%").contains(name))
        return {};
    const Type wider = widerNumber(left, right);
    if (!wider.isKnown() && (name == u"+" || name == u"-"))
        return timeArithmetic(name, left, right);
    return wider.spelling == u"real" && left.spelling != right.spelling ? Type{"double precision"} : wider;
}

Type builtInFunctionType(const QString &name, const QList<Type> &arguments)
{
    static const QStringList textToText{"lower", "upper",  "btrim",     "ltrim",
                                        "rtrim", "substr", "substring", "string_agg"};
    if (const QString fixed = fixedResults().value(name); !fixed.isEmpty())
        return {fixed};
    Type first = arguments.value(0).bare();
    if (isTextual(first) && (textToText.contains(name) || name == u"length"))
        return {name == u"length" ? "integer" : "text"};
    if (name == u"random" && arguments.isEmpty())
        return {"double precision"};
    if (name == u"date_trunc" && arguments.size() == 2 && isTimestamp(arguments.last()))
        return arguments.last().bare();
    if (name == u"unnest")
        return first.spelling == u"character[]" ? Type() : first.element();
    return keepsType(name, arguments) ? first : aggregateType(name, first);
}

Type commonType(const QList<Type> &types)
{
    const auto isText = [](const Type &type) { return isTextual(type) && type.bare().spelling != u"character"; };
    std::optional<Type> common;
    for (const Type &type : types) {
        // Of text and varchar, each of which converts to the other, the first stays.
        if (type.spelling == literalType || (common && isText(*common) && isText(type)))
            continue;
        common = !common || common->bare() == type.bare() ? type : widerNumber(*common, type);
    }
    if (!common)
        return {"text"};
    // Only a column that is the same in every branch keeps its domain or its length.
    if (std::ranges::count(types, types.first()) == types.size())
        return *common;
    const QString bare = common->bare().spelling;
    return common->id != 0 || bare == u"character" || bare == u"character[]" || bare == u"bit" ? Type()
                                                                                               : common->bare();
}

} // namespace migrascope::sql::postgres
