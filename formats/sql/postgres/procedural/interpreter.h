#pragma once

#include "formats/sql/postgres/procedural/evaluator.h"

namespace migrascope::sql::postgres {

/// Follows one PL/pgSQL body as far as constants and the catalog decide its path, and applies the DDL on that path.
class Interpreter {
public:
    Interpreter(Execution run, Excerpt body, Ast function, Values variables);

    void run();

private:
    /// Perhaps: code that may or may not have run would have left the block.
    enum class Flow { Next, Exit, Continue, Return, Failed, Perhaps };

    // interpreter_control.cpp
    Flow statements(const Execution &run, Ast list, int first = 0);
    Flow statement(const Execution &run, Ast node);
    Flow block(const Execution &run, Ast node);
    Flow branch(const Execution &run, Ast node, int alternative);
    Flow loop(const Execution &run, Ast node);
    Flow leave(const Execution &run, Ast node);
    /// Afterwards, every variable that `work` set is unknown.
    Flow undecided(const Execution &run, Ast node, const std::function<Flow(const Execution &)> &work);

    // interpreter_sql.cpp
    Excerpt textOf(Ast node, const QByteArray &sql) const;
    Span lineOf(Ast node) const;
    /// Runs SQL, and works out its rows if they are wanted.
    QueryResult runSql(const Execution &run, const Excerpt &sql, bool wantsRows);
    QueryResult runDynamic(const Execution &run, Ast node, bool wantsRows);
    QueryResult rowsToLoopOver(const Execution &run, Ast node);
    Value evaluate(const Execution &run, Ast node, const QString &expression);
    void simpleStatement(const Execution &run, Ast node);
    void store(Ast target, const QStringList &columns, const std::optional<QList<Value>> &row);
    void setVariable(const QString &name, const Value &value);

    Execution m_run;
    Excerpt m_body;
    Ast m_function;
    Values m_variables;
    int m_stepsLeft = 20'000;
};

} // namespace migrascope::sql::postgres
