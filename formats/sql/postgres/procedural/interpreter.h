#pragma once

#include "formats/sql/postgres/procedural/declarations.h"
#include "formats/sql/postgres/procedural/evaluator.h"

namespace migrascope::sql::postgres {

/// Follows one PL/pgSQL body as far as constants and the catalog decide its path, and applies the DDL on that path.
class Interpreter {
public:
    Interpreter(Execution run, Excerpt body, Ast function, Values variables);

    /// Gives what the body returns.
    Value run();

private:
    /// How a statement ends.
    struct Flow {
        /// From the shortest jump to the longest.
        enum Kind { Next, Continue, Exit, Return, Failed };

        Kind kind = Next;
        /// If not, code that may or may not have run jumps this far at most.
        bool certain = true;
        std::string_view label{};

        /// Either one may happen.
        static Flow either(const Flow &one, const Flow &other);
    };
    using Work = std::function<Flow(const Execution &)>;

    struct Alternative {
        Ast tested;
        QString condition;
        Ast body;
    };

    // interpreter_control.cpp
    Flow statements(const Execution &run, Ast list, int first = 0);
    Flow statement(const Execution &run, Ast node);
    Flow choice(const Execution &run, Ast node);
    Flow branch(const Execution &run, const QList<Alternative> &alternatives, Ast otherwise);
    Flow leave(const Execution &run, Ast node);
    /// Afterwards, every variable that `work` set is unknown.
    Flow undecided(const Execution &run, Ast node, const Work &work);

    // interpreter_blocks.cpp
    void findBlocks(Ast node);
    Flow block(const Execution &run, Ast node);
    Flow guardedBody(const Execution &run, Ast node);
    Flow tryHandlers(const Execution &run, Ast node, size_t firstFinding);
    Flow raise(const Execution &run, Ast node);

    // interpreter_loops.cpp
    Flow loop(const Execution &run, Ast node);
    Flow undecidedLoop(const Execution &run, Ast node);
    Ast loopVariable(Ast node) const;
    QueryResult rowsToLoopOver(const Execution &run, Ast node);

    // interpreter_sql.cpp
    Excerpt textOf(Ast node, const QByteArray &sql) const;
    Span lineOf(Ast node) const;
    /// Runs SQL, and works out its rows if they are wanted.
    QueryResult runSql(const Execution &run, const Excerpt &sql, bool wantsRows);
    QueryResult runDynamic(const Execution &run, Ast node, bool wantsRows);
    Value evaluate(const Execution &run, Ast node, const QString &expression);
    void assign(const Execution &run, Ast node);
    void simpleStatement(const Execution &run, Ast node);
    /// Without a row, the variables become unknown.
    void store(const Execution &run, Ast target, const QueryResult &result, const std::optional<QList<Value>> &row);
    void setVariable(const Execution &run, const QString &name, const Value &value);

    Execution m_run;
    Excerpt m_body;
    Ast m_function;
    Values m_variables;
    QHash<QString, QString> m_types;
    /// These two run parallel, unless the body could not be split into its blocks.
    QList<Ast> m_blocks;
    QList<QList<Declaration>> m_declarations;
    /// What the running handler has caught.
    std::optional<Finding> m_caught;
    Value m_result;
    /// A longer loop is followed as undecided. Code without DDL gains nothing from being followed far.
    int m_mostRounds = 0;
    /// No guard reads the catalog and no handler is being tried, so an undecided path depends on rows alone.
    bool m_dependsOnRowsAlone = false;
};

} // namespace migrascope::sql::postgres
