#include "formats/hasura/authoring/vocabulary/vocabulary.h"
#include "models/source/tr.h"

namespace migrascope::hasura {
namespace described {
namespace {

ArgumentList connectives()
{
    const Argument rule = value(Type::Rule, {}, Tr::tr("A condition on a row."));
    Argument table = trackedTable(Tr::tr("The table in which a row is looked for."));
    table.key = "_table";
    return {
        list("_and", Tr::tr("Holds if all of these conditions hold."), rule),
        list("_or", Tr::tr("Holds if at least one of these conditions holds."), rule),
        value(Type::Rule, "_not", Tr::tr("Holds if this condition does not.")),
        map("_exists", Tr::tr("Holds if another table has a matching row. No relationship is needed."),
            {table, value(Type::Rule, "_where", Tr::tr("What that row must meet.")).required("{}")}),
    };
}

ArgumentList operators()
{
    const auto operand = [](const QString &key, const QString &help) { return value(Type::Operand, key, help); };
    const auto column = [](const QString &key, const QString &help) { return value(Type::Column, key, help); };
    return {
        operand("_eq", Tr::tr("The column equals this value or session variable.")),
        operand("_neq", Tr::tr("The column differs from this. A null does not.")),
        operand("_ne", Tr::tr("Another spelling of _neq.")),
        operand("_in", Tr::tr("The column is one of this list.")),
        operand("_nin", Tr::tr("The column is none of this list.")),
        flag("_is_null", Tr::tr("Whether the column is null.")),
        operand("_gt", Tr::tr("The column is greater than this.")),
        operand("_gte", Tr::tr("The column is at least this.")),
        operand("_lt", Tr::tr("The column is less than this.")),
        operand("_lte", Tr::tr("The column is at most this.")),
        operand("_like", Tr::tr("The column matches this LIKE pattern.")),
        operand("_nlike", Tr::tr("The column does not match this LIKE pattern.")),
        operand("_ilike", Tr::tr("The column matches this LIKE pattern, in any case.")),
        operand("_nilike", Tr::tr("The column does not match this LIKE pattern, in any case.")),
        operand("_similar", Tr::tr("The column matches this SIMILAR TO pattern.")),
        operand("_nsimilar", Tr::tr("The column does not match this SIMILAR TO pattern.")),
        operand("_regex", Tr::tr("The column matches this regular expression.")),
        operand("_nregex", Tr::tr("The column does not match this regular expression.")),
        operand("_iregex", Tr::tr("The column matches this regular expression, in any case.")),
        operand("_niregex", Tr::tr("The column does not match this regular expression, in any case.")),
        operand("_contains", Tr::tr("The jsonb column contains this value.")),
        operand("_contained_in", Tr::tr("The jsonb column is contained in this value.")),
        operand("_has_key", Tr::tr("The jsonb column has this key at its top.")),
        operand("_has_keys_any", Tr::tr("The jsonb column has at least one of these keys at its top.")),
        operand("_has_keys_all", Tr::tr("The jsonb column has all of these keys at its top.")),
        column("_ceq", Tr::tr("The column equals this other column of the row.")),
        column("_cne", Tr::tr("The column differs from this other column of the row.")),
        column("_cneq", Tr::tr("Another spelling of _cne.")),
        column("_cgt", Tr::tr("The column is greater than this other column of the row.")),
        column("_cgte", Tr::tr("The column is at least this other column of the row.")),
        column("_clt", Tr::tr("The column is less than this other column of the row.")),
        column("_clte", Tr::tr("The column is at most this other column of the row.")),
        value(Type::Any, "_cast", Tr::tr("Compares a PostGIS column as geometry or as geography.")),
    };
}

} // namespace
} // namespace described

const ArgumentList &ruleConnectives()
{
    static const ArgumentList all = described::connectives();
    return all;
}

const ArgumentList &comparisonOperators()
{
    static const ArgumentList all = described::operators();
    return all;
}

ArgumentList referenceKeys(const Argument &reference)
{
    using namespace described;
    const Argument space = value(Type::SchemaName, "schema", Tr::tr("The schema that it is in; public if left out."));
    const Argument name = value(reference.type == Type::Table ? Type::TableName : Type::FunctionName, "name",
                                Tr::tr("Its exact name in the database, without quotes or schema."));
    return ArgumentList{space.usual().unless("table"),
                        name.from(reference.pool, reference.kind).required().unless("table")} +
           reference.parts;
}

} // namespace migrascope::hasura
