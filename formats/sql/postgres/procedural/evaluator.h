#pragma once

#include "formats/sql/postgres/catalog/lookup.h"
#include "formats/sql/postgres/catalog/value.h"

namespace migrascope::sql::postgres {

struct QueryResult {
    QStringList columns{};
    QList<QList<Value>> rows{};
    /// False if there may be more rows than these.
    bool complete = true;
    /// False after `*`: the columns have their names, but not their places, and some may be missing.
    bool isInOrder = true;
};

/// Works out expressions and queries that depend only on constants, variables and the catalog.
class Evaluator {
public:
    Evaluator(const Execution &run, const Values &variables) : m_run(run), m_variables(variables) {}

    Value value(Ast node) { return value(node, {}); }
    QueryResult query(Ast select) { return query(select, {}); }
    /// As a cast or an assignment to this TypeName would make it.
    Value converted(const Value &operand, Ast typeName);

private:
    /// The current row of each FROM item by its alias, the innermost last.
    using Bindings = QList<std::pair<QString, Values>>;

    // evaluator_values.cpp
    Value value(Ast node, const Bindings &rows);
    Value constant(Ast node) const;
    Value reference(const QStringList &parts, const Bindings &rows) const;
    Value logic(Ast node, const Bindings &rows);
    Value operation(Ast node, const Bindings &rows);
    Value subquery(Ast node, const Bindings &rows);
    Value caseOf(Ast node, const Bindings &rows);
    Value call(Ast node, const Bindings &rows);

    QList<Value> valuesOf(Ast list, const Bindings &rows);

    // evaluator_conversions.cpp
    Value convertedTo(const QString &type, const Value &operand);
    Value lookUp(const QString &type, const Value &text, bool missingIsNull);

    // evaluator_queries.cpp
    QueryResult query(Ast select, const Bindings &outer);
    bool touchesDoubt(Ast node) const;
    void sortRows(QList<Bindings> &rows, Ast select);
    void addResultRow(QueryResult &result, Ast targets, const Bindings &row, qsizetype outerCount);

    // evaluator_from.cpp
    std::optional<QList<Bindings>> joinOf(QList<Bindings> left, Ast join, Ast where, const Bindings &outer);
    Value joinCondition(Ast join, const Bindings &row);
    std::optional<QList<Bindings>> joined(QList<Bindings> left, Ast item, Ast where, const Bindings &outer);
    std::optional<QList<Values>> rowsOf(Ast item, const Bindings &outer);

    const Execution &m_run;
    const Values &m_variables;
    int m_rowsLeft = 200'000;
};

/// The operators and functions that need nothing but their operands.
Value applyOperator(const QString &name, const Value &left, const Value &right);
Value applyFunction(const QString &name, const QList<Value> &arguments);

} // namespace migrascope::sql::postgres
