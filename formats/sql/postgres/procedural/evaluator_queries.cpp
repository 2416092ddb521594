#include "formats/sql/postgres/procedural/evaluator.h"
#include "formats/sql/postgres/procedural/system_catalog.h"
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
bool keepsRows(Ast node)
{
    static const QStringList plain{"format",      "format_type", "concat",         "lower",
                                   "upper",       "quote_ident", "quote_literal",  "current_schema",
                                   "to_regclass", "to_regtype",  "to_regnamespace"};
    if (node.is("SubLink"))
        return true;
    return (!node.is("FuncCall") || plain.contains(node["funcname"].last().text())) &&
           std::ranges::all_of(node, keepsRows);
}

QString aliasOf(Ast item)
{
    return item["alias"] ? item["alias"]["aliasname"].text() : item["relname"].text();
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
        return m_run.schema.doubtAbout(text->section('.', -1)) || (space && space->properties.contains("provided"));
    }
    return std::ranges::any_of(node, [&](Ast child) { return touchesDoubt(child); });
}

std::optional<QList<Values>> Evaluator::rowsOf(Ast item, const Bindings &outer)
{
    if (item.is("RangeVar"))
        return item["alias"]["colnames"] || m_run.schema.doubtAbout({}) ? std::nullopt
                                                                        : catalogRows(m_run, Name::ofRelation(item));
    QueryResult result = unknownRows();
    if (item.is("RangeSubselect") && !item["lateral"]) {
        result = query(item["subquery"], outer);
    } else if (const Ast function = item["functions"].at(0).at(0);
               function["funcname"].last() == "unnest" && function["args"].size() == 1) {
        const Value array = value(function["args"].at(0), outer);
        result = {{item["alias"] ? aliasOf(item) : "unnest"}, {}, array.kind == Value::Kind::Array};
        for (const Value &each : array.items)
            result.rows.append({each});
    }
    if (!result.complete)
        return std::nullopt;
    const QStringList names = item["alias"]["colnames"].names();
    QList<Values> rows;
    for (const QList<Value> &row : std::as_const(result.rows)) {
        Values &named = rows.emplace_back();
        for (qsizetype i = 0; i < row.size(); ++i)
            named.insert(names.value(i, result.columns.value(i)), row[i]);
    }
    return rows;
}

/// Rows that `where` already rules out are dropped at each step, which keeps the product small.
std::optional<QList<Evaluator::Bindings>> Evaluator::joined(QList<Bindings> left, Ast item, Ast where,
                                                            const Bindings &outer)
{
    if (item.is("JoinExpr")) {
        if (item["jointype"] != "JOIN_INNER" || item["usingClause"] || item["isNatural"] || item["alias"])
            return std::nullopt;
        auto rows = joined(std::move(left), item["larg"], where, outer);
        rows = rows ? joined(std::move(*rows), item["rarg"], where, outer) : rows;
        bool isUndecided = !rows;
        if (rows && item["quals"]) {
            rows->removeIf([&](const Bindings &row) {
                const Value matches = value(item["quals"], row);
                isUndecided = isUndecided || matches.isUnknown();
                return !matches.isTrue();
            });
        }
        return isUndecided ? std::nullopt : rows;
    }
    std::optional<QList<Values>> rows = rowsOf(item, outer);
    if (!rows)
        return std::nullopt;
    const QString alias = aliasOf(item);
    if (left.size() > 1)
        rows->removeIf([&](const Values &row) { return value(where, {{alias, row}}).isFalse(); });
    QList<Bindings> product;
    for (const Bindings &partial : std::as_const(left)) {
        for (const Values &row : std::as_const(*rows)) {
            if (--m_rowsLeft < 0)
                return std::nullopt;
            Bindings extended = partial;
            extended.append({alias, row});
            // Without the outer rows, a name of a table that is yet to be joined stays unknown.
            if (!value(where, extended.mid(outer.size())).isFalse())
                product << extended;
        }
    }
    return product;
}

QueryResult Evaluator::query(Ast select, const Bindings &outer)
{
    QueryResult result;
    for (const Ast values : select["valuesLists"])
        result.rows << valuesOf(values, outer);
    if (select["valuesLists"])
        return result;
    const Ast targets = select["targetList"];
    const bool counts = targets.size() == 1 && isCountOfRows(targets.at(0)["val"]);
    if (!select.is("SelectStmt") || select["larg"] || select["withClause"] || select["groupClause"] ||
        select["havingClause"] || select["limitOffset"] || select["distinctClause"].at(0).size() > 0 ||
        (!counts && !keepsRows(targets)) || (select["fromClause"] && touchesDoubt(select)))
        return unknownRows();

    std::optional<QList<Bindings>> rows = QList<Bindings>{outer};
    for (const Ast item : select["fromClause"])
        rows = rows ? joined(std::move(*rows), item, select["whereClause"], outer) : rows;
    if (!rows)
        return unknownRows();
    for (const Ast target : targets)
        result.columns << (target["name"] ? target["name"].text() : impliedName(target["val"]));
    for (const Bindings &row : std::as_const(*rows)) {
        const Value wanted = select["whereClause"] ? value(select["whereClause"], row) : Value::ofBoolean(true);
        result.complete = result.complete && !wanted.isUnknown();
        if (!wanted.isTrue())
            continue;
        QList<Value> &values = result.rows.emplace_back();
        for (const Ast target : targets)
            values << value(target["val"], row);
    }
    if (counts)
        return {result.columns, {{result.complete ? Value::ofNumber(result.rows.size()) : Value()}}};
    if (select["distinctClause"])
        dropRepeats(result.rows);
    if (const Value limit = value(select["limitCount"], outer);
        select["limitCount"] && (limit.kind != Value::Kind::Number || limit.number < result.rows.size())) {
        // Which rows come first is not known.
        result.rows = QList<QList<Value>>(std::min<qsizetype>(limit.number, result.rows.size()),
                                          QList<Value>(result.columns.size()));
        result.complete = result.complete && limit.kind == Value::Kind::Number;
    }
    return result;
}

} // namespace migrascope::sql::postgres
