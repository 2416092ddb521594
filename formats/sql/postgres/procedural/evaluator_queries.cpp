#include "formats/sql/postgres/catalog/functions.h"
#include "formats/sql/postgres/procedural/evaluator.h"

#include "formats/sql/postgres/queries/query_resolver.h"

namespace migrascope::sql::postgres {
namespace {

QueryResult unknownRows()
{
    return {.complete = false};
}

bool isCountOfRows(Ast value)
{
    return value.is("FuncCall") && value["funcname"].last() == "count" && !value["over"] && !value["agg_filter"] &&
           (value["agg_star"] || value["args"].at(0)["ival"]);
}

/// Any other call might be an aggregate or return a set, and so change the number of rows.
bool keepsRows(const Execution &run, Ast node)
{
    static const QStringList plain{"format",         "format_type",      "concat",          "lower",
                                   "upper",          "quote_ident",      "quote_literal",   "replace",
                                   "current_schema", "current_database", "current_setting", "to_regclass",
                                   "to_regtype",     "to_regnamespace"};
    if (node.is("SubLink"))
        return true;
    if (const Name name = Name::ofParts(node["funcname"].names()); node.is("FuncCall") && !plain.contains(name.name)) {
        const QList<NamedObjectPtr> overloads = overloadsOf(run, name);
        if (overloads.size() != 1 || isAggregate(*overloads.first()) ||
            overloads.first()->properties.value("returns").startsWith("setof "))
            return false;
    }
    return std::ranges::all_of(node, [&](Ast child) { return keepsRows(run, child); });
}

bool hasOnlyPlainClauses(Ast select)
{
    const auto has = [&](const char *clause) { return static_cast<bool>(select[clause]); };
    const bool isDistinctOn = select["distinctClause"].at(0).size() > 0;
    return select.is("SelectStmt") && !isDistinctOn &&
           std::ranges::none_of(std::array{"larg", "withClause", "groupClause", "havingClause", "limitOffset"}, has);
}

void dropRepeats(QList<QList<Value>> &rows)
{
    QSet<QStringList> seen;
    rows.removeIf([&](const QList<Value> &row) {
        QStringList texts;
        for (const Value &value : row)
            texts << value.text;
        const qsizetype before = seen.size();
        seen << texts;
        return seen.size() == before;
    });
}

} // namespace

/// The catalog cannot be trusted about a name that an unread statement may have touched, or about a provided schema.
bool Evaluator::touchesDoubt(Ast node) const
{
    const Value named = node.is("ColumnRef") ? m_variables.value(node["fields"].names().join('.')) : Value();
    if (const std::optional<QString> text = named.kind == Value::Kind::Text ? named.text : node.stringConstant()) {
        const NamedObjectPtr space = m_run.schema.objects(NamedObject::Kind::Namespace, {}, *text).value(0);
        return m_run.isInDoubt(text->section('.', -1).remove('"')) || (space && space->properties.contains("provided"));
    }
    return std::ranges::any_of(node, [&](Ast child) { return touchesDoubt(child); });
}

/// A key that is not known leaves the order as it is.
void Evaluator::sortRows(QList<Bindings> &rows, Ast select)
{
    const Ast keys = select["sortClause"];
    for (int i = keys.size() - 1; i >= 0; --i) {
        Ast key = keys.at(i)["node"];
        if (key["ival"])
            key = select["targetList"].at(key["ival"]["ival"].number() - 1)["val"];
        const auto keyOf = [&](const Bindings &row) {
            const Value found = value(key, row);
            return std::pair{found.number, found.text};
        };
        if (keys.at(i)["sortby_dir"] == "SORTBY_DESC")
            std::ranges::stable_sort(rows, std::greater(), keyOf);
        else
            std::ranges::stable_sort(rows, std::less(), keyOf);
    }
}

void Evaluator::addResultRow(QueryResult &result, Ast targets, const Bindings &row, qsizetype outerCount)
{
    QList<Value> &values = result.rows.emplace_back();
    for (const Ast target : targets)
        values << value(target["val"], row);
    if (targets.size() != 1 || !targets.at(0)["val"]["fields"].last().is("A_Star") || row.size() != outerCount + 1)
        return;
    const Values &fields = row.last().second;
    if (result.rows.size() == 1)
        result.columns = fields.keys();
    result.isInOrder = false;
    values.clear();
    for (const QString &name : std::as_const(result.columns))
        values << fields.value(name);
}

QueryResult Evaluator::query(Ast select, const Bindings &outer)
{
    QueryResult result;
    for (const Ast values : select["valuesLists"])
        result.rows << valuesOf(values, outer);
    for (int i = 1; i <= select["valuesLists"].at(0).size(); ++i)
        result.columns << QString("column%1").arg(i);
    if (select["valuesLists"])
        return result;

    const Ast targets = select["targetList"];
    const Ast first = targets.at(0)["val"];
    if (targets.size() == 1 && first["funcname"].last() == "unnest" && !select["fromClause"] &&
        !select["whereClause"] && !select["limitCount"]) {
        const Value array = value(first["args"].at(0), outer);
        for (const Value &item : array.items)
            result.rows.append({item});
        return {{targets.at(0)["name"] ? targets.at(0)["name"].text() : "unnest"},
                result.rows,
                array.kind == Value::Kind::Array};
    }
    const bool counts = targets.size() == 1 && isCountOfRows(first);
    if (!hasOnlyPlainClauses(select) || (!counts && !keepsRows(m_run, targets)) ||
        (select["fromClause"] && touchesDoubt(select)))
        return unknownRows();

    std::optional<QList<Bindings>> rows = QList<Bindings>{outer};
    for (const Ast item : select["fromClause"])
        rows = rows ? joined(std::move(*rows), item, select["whereClause"], outer) : rows;
    if (!rows)
        return unknownRows();
    for (const Ast target : targets)
        result.columns << (target["name"] ? target["name"].text() : impliedName(target["val"]));
    sortRows(*rows, select);
    for (const Bindings &row : std::as_const(*rows)) {
        const Value wanted = select["whereClause"] ? value(select["whereClause"], row) : Value::ofBoolean(true);
        result.complete = result.complete && !wanted.isUnknown();
        if (wanted.isTrue())
            addResultRow(result, targets, row, outer.size());
    }
    if (counts)
        return {result.columns, {{result.complete ? Value::ofNumber(result.rows.size()) : Value()}}};
    if (select["distinctClause"])
        dropRepeats(result.rows);
    if (const Value limit = value(select["limitCount"], outer);
        select["limitCount"] && (limit.kind != Value::Kind::Number || limit.number < result.rows.size())) {
        // Which rows come first is not known, unless all are alike.
        QList<QList<Value>> distinct = result.rows;
        dropRepeats(distinct);
        const QList<Value> row = distinct.size() == 1 ? distinct.first() : QList<Value>(result.columns.size());
        result.rows = QList<QList<Value>>(std::clamp<qsizetype>(limit.number, 0, result.rows.size()), row);
        result.complete = result.complete && limit.kind == Value::Kind::Number;
    }
    return result;
}

} // namespace migrascope::sql::postgres
