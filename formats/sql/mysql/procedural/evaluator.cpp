#include "formats/sql/mysql/procedural/evaluator.h"

#include "formats/sql/mysql/catalog/lookup.h"
#include "formats/sql/mysql/procedural/catalog_rows.h"
#include "formats/sql/mysql/procedural/operators.h"

namespace migrascope::sql::mysql {
namespace {

using Kind = Expression::Kind;

/// Only these are known to give one value for each row. Any other function may be an aggregate.
bool isPerRow(const Expression &expression)
{
    static const QStringList functions{"concat", "if", "case", "ifnull", "coalesce", "lower", "upper", "="};
    return (expression.kind != Kind::Call || functions.contains(expression.name.text)) &&
           std::ranges::all_of(expression.operands, isPerRow);
}

class Evaluator {
public:
    explicit Evaluator(const Execution &run) : m_run(run) {}

    Value value(const Expression &expression) const
    {
        const QString &text = expression.name.text;
        switch (expression.kind) {
        case Kind::Null:
            return Value::null();
        case Kind::Number:
        case Kind::String:
            return Value::of(
                !text.isEmpty() && text == m_run.connection.ownDatabase && m_row ? QString(Value::ownDatabase) : text);
        case Kind::Variable:
            return variable(text);
        case Kind::Column:
            if (expression.name.qualifier.isEmpty() && m_run.locals.contains(text.toLower()))
                return m_run.locals.value(text.toLower());
            return m_row ? m_row->value(text.toLower()) : Value();
        case Kind::Call:
            return call(expression);
        case Kind::Subquery:
            return scalar(*expression.query);
        case Kind::Star:
        case Kind::Other:
            break;
        }
        return {};
    }

    std::optional<QList<QList<Value>>> rows(const Query &query) const
    {
        if (query.branches.size() == 1 && !query.isLimited)
            return rows(*query.branches.front());
        if (query.items.empty() || query.isLimited || !query.trailing.empty() || m_row)
            return std::nullopt;
        const std::optional<QList<Values>> matching = matchingRows(query);
        if (!matching)
            return std::nullopt;
        const auto itemsOf = [&](const Values *row) {
            Evaluator inner(m_run);
            inner.m_row = query.sources.empty() ? nullptr : row;
            inner.m_group = &*matching;
            QList<Value> values;
            for (const SelectItem &item : query.items)
                values << inner.value(item.value);
            return values;
        };
        if (std::ranges::any_of(query.items, [](const SelectItem &item) { return counts(item.value); }))
            return QList<QList<Value>>{itemsOf(nullptr)};
        if (!query.sources.empty() && !std::ranges::all_of(query.items, isPerRow, &SelectItem::value))
            return std::nullopt;
        QList<QList<Value>> result;
        for (const Values &row : *matching)
            result << itemsOf(&row);
        return result;
    }

private:
    static bool counts(const Expression &expression)
    {
        return expression.isCall("count") || std::ranges::any_of(expression.operands, counts);
    }

    /// A user's variable that was never set is null, unless the application has set it.
    Value variable(const QString &name) const
    {
        return m_run.connection.variables.value(name, name == "@@foreign_key_checks" ? Value::ofTruth(true) : Value());
    }

    Value scalar(const Query &query) const
    {
        const auto result = rows(query);
        if (!result) {
            // Whatever the rows are, the value is null or the item's for one of them.
            const bool isPlain = query.items.size() == 1 && !m_row;
            return isPlain ? Value::either(Evaluator(m_run).value(query.items.front().value), Value::null()) : Value();
        }
        Value one = result->isEmpty() ? Value::null() : result->first().value(0);
        for (const QList<Value> &row : *result)
            one = Value::either(one, row.value(0));
        return one;
    }

    Value count(const Expression &argument) const
    {
        qsizetype total = 0;
        for (const Values &row : *m_group) {
            Evaluator inner(m_run);
            inner.m_row = &row;
            const Value counted = argument.kind == Kind::Star ? Value::ofTruth(true) : inner.value(argument);
            if (counted.isUnknown())
                return {};
            total += counted.isKnown() ? 1 : 0;
        }
        return Value::of(QString::number(total));
    }

    Value call(const Expression &expression) const
    {
        const Expressions &operands = expression.operands;
        if (expression.isCall("database") || expression.isCall("schema"))
            return Value::of(m_run.connection.space.isEmpty() ? QString(Value::ownDatabase) : m_run.connection.space);
        if (expression.isCall("count") && m_group && operands.size() == 1)
            return count(operands.front());
        if (expression.isCall("exists")) {
            const auto result = operands.front().query ? rows(*operands.front().query) : std::nullopt;
            return result ? Value::ofTruth(!result->isEmpty()) : Value();
        }
        const bool testsList = expression.isCall("in") || expression.isCall("not in");
        if (testsList && operands.back().query)
            return {};
        QList<Value> values;
        for (const Expression &operand : operands) {
            if (testsList && operand.isCall("row") && !values.isEmpty()) {
                for (const Expression &item : operand.operands)
                    values << value(item);
            } else {
                values << value(operand);
            }
        }
        return applyOperator(expression.name.text, values);
    }

    /// The table that a condition demands, which spares a pass over the whole schema.
    std::optional<QString> tableDemandedBy(const Expression &condition) const
    {
        if (condition.isCall("=") && condition.operands.front().kind == Kind::Column &&
            sameName(condition.operands.front().name.text, "table_name") && !m_run.locals.contains("table_name")) {
            if (const Value name = value(condition.operands.back()); name.isKnown())
                return name.text();
        }
        for (const Expression &part : condition.operands) {
            if (auto table = condition.isCall("and") ? tableDemandedBy(part) : std::nullopt)
                return table;
        }
        return std::nullopt;
    }

    std::optional<QList<Values>> matchingRows(const Query &query) const
    {
        std::optional<QList<Values>> all;
        if (query.sources.empty())
            all = QList<Values>(1);
        else if (query.sources.size() == 1 && query.where && !query.isDistinct &&
                 sameName(query.sources[0].table.qualifier, "information_schema"))
            all = catalogRows(m_run, query.sources[0].table.text, tableDemandedBy(*query.where));
        if (!all || !query.where)
            return all;
        QList<Values> matching;
        for (const Values &row : std::as_const(*all)) {
            Evaluator inner(m_run);
            inner.m_row = query.sources.empty() ? nullptr : &row;
            const Value matches = inner.value(*query.where);
            if (matches.isUnknown())
                return std::nullopt;
            if (matches.isTrue())
                matching << row;
        }
        return matching;
    }

    const Execution &m_run;
    /// The catalog row that column names mean, and the rows that COUNT counts.
    const Values *m_row = nullptr;
    const QList<Values> *m_group = nullptr;
};

} // namespace

Value evaluate(const Execution &run, const Expression &expression)
{
    return Evaluator(run).value(expression);
}

std::optional<QList<QList<Value>>> evaluate(const Execution &run, const Query &query)
{
    return Evaluator(run).rows(query);
}

} // namespace migrascope::sql::mysql
