#include "formats/sql/postgres/catalog/functions.h"
#include "formats/sql/postgres/queries/query_resolver.h"

namespace migrascope::sql::postgres {
namespace {

Source aliased(Source source, Ast alias)
{
    if (alias)
        source.alias = alias["aliasname"].text();
    const QStringList names = alias["colnames"].names();
    if (source.row.open && !names.isEmpty())
        source.row.fields.clear();
    source.row.fields.resize(std::max(source.row.fields.size(), names.size()));
    for (qsizetype i = 0; i < names.size(); ++i)
        source.row.fields[i].name = names[i];
    return source;
}

RowShape shownRow(const QList<Source> &sources)
{
    RowShape row;
    for (const Source &source : sources) {
        if (source.showsFields) {
            row.fields << source.row.fields;
            row.open = row.open || source.row.open;
        }
    }
    return row;
}

std::optional<Field> takeField(RowShape &row, const QString &name)
{
    const auto found = std::ranges::find(std::as_const(row.fields), name, &Field::name);
    return found == row.fields.cend() ? std::nullopt : std::optional(row.fields.takeAt(found - row.fields.cbegin()));
}

/// Tables of two schemas may share a name.
bool clashes(const Source &one, const Source &other)
{
    const auto tableOf = [](const Source &source) { return source.row.fields.value(0).origins.value(0).object; };
    const bool mayBeTwoTables = one.alias == one.table && other.alias == other.table && tableOf(one) != tableOf(other);
    return !one.alias.isEmpty() && one.alias == other.alias && !mayBeTwoTables && !one.row.open && !other.row.open;
}

/// The columns of the built-in functions that FROM clauses commonly call.
RowShape functionRow(const QString &name, const QString &alias, const Type &result)
{
    static const QStringList scalars{"generate_series", "generate_subscripts", "regexp_split_to_table",
                                     "json_object_keys", "jsonb_object_keys"};
    const QString json = name.section('_', 0, 0);
    const Type value{name.endsWith("_text") ? "text" : json};
    const bool onJson = json == u"json" || json == u"jsonb";
    if (onJson && name.section('_', 1, 2) == u"array_elements")
        return {{{"value", value}}};
    if (onJson && name.section('_', 1, 1) == u"each")
        return {{{"key", {"text"}}, {"value", value}}};
    if (scalars.contains(name) || (name == u"unnest" && !builtInTypes().key(result.spelling).isEmpty()))
        return {{{alias, result}}};
    return {.open = true};
}

} // namespace

Source sourceOf(const Schema &schema, const Table &table, const QString &alias)
{
    Source source{alias.isEmpty() ? table.name : alias, {.open = table.hasUnknownColumns}, table.name};
    source.row.fields.reserve(table.columns.size());
    for (const Column &column : table.columns)
        source.row.fields << Field{column.name, typeOf(schema, column), {{table.id, column.id}}};
    return source;
}

void QueryResolver::fromClause(Ast list, Scope &scope)
{
    for (const Ast item : list) {
        const QList<Source> sources = fromItem(item, scope);
        for (const Source &source : sources) {
            if (std::ranges::any_of(scope.sources, [&](const Source &other) { return clashes(source, other); })) {
                m_run.refuse(fault::duplicateAlias, m_run.statement.spanAt(item),
                             Tr::tr("The FROM clause has \"%1\" twice").arg(source.alias), {},
                             Tr::tr("Give one of them another alias."));
            }
            scope.sources << source;
        }
    }
}

QList<Source> QueryResolver::fromItem(Ast item, const Scope &scope)
{
    if (item.is("RangeVar"))
        return {relation(item, scope)};
    if (item.is("RangeTableSample"))
        return fromItem(item["relation"], scope);
    if (item.is("JoinExpr"))
        return join(item, scope);
    if (item.is("RangeFunction"))
        return {function(item, scope)};
    Source source{.row = {.open = true}};
    if (item.is("RangeSubselect"))
        source.row = query(item["subquery"], item["lateral"] ? &scope : scope.outer);
    return {aliased(source, item["alias"])};
}

Source QueryResolver::relation(Ast rangeVar, const Scope &scope)
{
    const Name name = Name::ofRelation(rangeVar);
    for (const Scope *level = &scope; level && !name.space; level = level->outer) {
        if (level->commonTables.contains(name.name))
            return aliased({name.name, level->commonTables.value(name.name)}, rangeVar["alias"]);
    }
    const Relation found = requireRelation(m_run, name);
    if (found.index || (found.table && found.table->kind == Table::Kind::Structure))
        refuseWrongKind(m_run, name, found.noun(), Tr::tr("table"));
    if (found.table || found.sequence)
        use({{found.table ? found.table->id : found.sequence->id}});
    return aliased(found.table ? sourceOf(m_run.schema, *found.table) : Source{name.name, {.open = true}},
                   rangeVar["alias"]);
}

Source QueryResolver::function(Ast item, const Scope &scope)
{
    Type result;
    for (const Ast each : item["functions"])
        result = expression(each.at(0), scope);
    const Ast first = item["functions"].at(0).at(0);
    const QString name = impliedName(first);
    const bool isBuiltIn = isBuiltInFunction(Name::ofParts(first["funcname"].names()));
    Source source{item["alias"] ? item["alias"]["aliasname"].text() : name, {.open = true}};
    if (isBuiltIn && item["functions"].size() == 1 && (name != u"unnest" || first["args"].size() == 1))
        source.row = functionRow(name, source.alias, result);
    if (item["ordinality"] && !source.row.open)
        source.row.fields << Field{"ordinality", {"bigint"}};
    return aliased(source, item["alias"]);
}

QList<Source> QueryResolver::join(Ast item, const Scope &scope)
{
    QList<Source> sources = fromItem(item["larg"], scope);
    const QList<Source> rightSources = fromItem(item["rarg"], {scope.outer, scope.sources + sources});
    RowShape left = shownRow(sources);
    RowShape right = shownRow(rightSources);
    sources << rightSources;
    expression(item["quals"], {scope.outer, sources});

    QStringList shared = item["usingClause"].names();
    for (const Field &field : item["isNatural"] ? left.fields : QList<Field>()) {
        if (std::ranges::count(right.fields, field.name, &Field::name) > 0)
            shared << field.name;
    }
    Source joined{.row = {.open = left.open || right.open}};
    for (const QString &name : std::as_const(shared)) {
        const std::optional<Field> one = takeField(left, name);
        const std::optional<Field> other = takeField(right, name);
        if ((!one && !left.open) || (!other && !right.open)) {
            QStringList tables;
            for (const Source &source : std::as_const(sources))
                tables << source.table;
            m_run.refuse(fault::undefinedColumn, m_run.statement.spanOfName(name, item["rarg"].firstLocation()),
                         Tr::tr("Column \"%1\" of the USING clause does not exist on both sides of the join").arg(name),
                         tables);
        }
        if (one && other && !mayCompare(m_run.schema, one->type, other->type)) {
            use(one->origins + other->origins);
            m_run.refuse(fault::typeMismatch, m_run.statement.spanOfName(name, item["rarg"].firstLocation()),
                         Tr::tr("Column \"%1\" is of type %2 on one side of the join, and %3 on the other")
                             .arg(name, one->type.spelling, other->type.spelling),
                         tablesUsed());
        }
        const Field merged{name, one && other && one->type == other->type ? one->type : Type(),
                           one.value_or(Field()).origins + other.value_or(Field()).origins};
        use(merged.origins);
        joined.row.fields << merged;
    }
    if (item["join_using_alias"])
        sources << Source{item["join_using_alias"]["aliasname"].text(), joined.row};
    joined.row.fields << left.fields << right.fields;
    if (item["alias"])
        return {aliased(joined, item["alias"])};
    for (Source &source : sources)
        source.showsFields = false;
    return sources << joined;
}

} // namespace migrascope::sql::postgres
