#include "formats/sql/postgres/procedural/evaluator.h"
#include "formats/sql/postgres/procedural/system_catalog.h"

namespace migrascope::sql::postgres {
namespace {

QString aliasOf(Ast item)
{
    return item["alias"] ? item["alias"]["aliasname"].text() : item["relname"].text();
}

} // namespace

std::optional<QList<Values>> Evaluator::rowsOf(Ast item, const Bindings &outer)
{
    if (item.is("RangeVar"))
        return item["alias"]["colnames"] || m_run.isInDoubt({}) ? std::nullopt
                                                                : catalogRows(m_run, Name::ofRelation(item));
    QueryResult result{.complete = false};
    if (item.is("RangeSubselect") && !item["lateral"]) {
        result = query(item["subquery"], outer);
    } else if (const Ast function = item["functions"].at(0).at(0);
               function["funcname"].last() == "unnest" && function["args"].size() == 1) {
        const Value array = value(function["args"].at(0), outer);
        result = {{item["alias"] ? aliasOf(item) : "unnest"}, {}, array.kind == Value::Kind::Array};
        for (const Value &each : array.items)
            result.rows.append({each});
    }
    if (!result.complete || (!result.isInOrder && item["alias"]["colnames"]))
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
    if (item.is("JoinExpr"))
        return joinOf(std::move(left), item, where, outer);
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

Value Evaluator::joinCondition(Ast join, const Bindings &row)
{
    Value matches = join["quals"] ? value(join["quals"], row) : Value::ofBoolean(true);
    const Bindings earlier = row.first(row.size() - 1);
    for (const QString &name : join["usingClause"].names()) {
        const auto owner = std::ranges::find_if(earlier.rbegin(), earlier.rend(),
                                                [&](const auto &each) { return each.second.contains(name); });
        const Value equal = owner == earlier.rend()
                                ? Value()
                                : applyOperator("=", owner->second.value(name), row.last().second.value(name));
        if (equal.isFalse())
            return equal;
        matches = matches.isTrue() ? equal : matches;
    }
    return matches;
}

std::optional<QList<Evaluator::Bindings>> Evaluator::joinOf(QList<Bindings> left, Ast join, Ast where,
                                                            const Bindings &outer)
{
    const bool keepsLeft = join["jointype"] == "JOIN_LEFT";
    if ((!keepsLeft && join["jointype"] != "JOIN_INNER") || join["isNatural"] || join["alias"] ||
        join["rarg"].is("JoinExpr"))
        return std::nullopt;
    const auto partials = joined(std::move(left), join["larg"], where, outer);
    std::optional<QList<Values>> rights = partials ? rowsOf(join["rarg"], outer) : std::nullopt;
    if (!rights)
        return std::nullopt;
    const QString alias = aliasOf(join["rarg"]);
    Values nulls = rights->value(0);
    std::ranges::fill(nulls, Value::null());
    if (!keepsLeft)
        rights->removeIf([&](const Values &right) { return value(where, {{alias, right}}).isFalse(); });

    QList<Bindings> rows;
    for (const Bindings &partial : *partials) {
        const qsizetype before = rows.size();
        for (const Values &right : std::as_const(*rights)) {
            const Bindings row = partial + Bindings{{alias, right}};
            const Value matches = joinCondition(join, row);
            if (matches.isUnknown() || --m_rowsLeft < 0)
                return std::nullopt;
            if (matches.isTrue())
                rows << row;
        }
        if (keepsLeft && rows.size() == before)
            rows << partial + Bindings{{alias, nulls}};
    }
    return rows;
}

} // namespace migrascope::sql::postgres
