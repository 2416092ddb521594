#pragma once

#include "formats/sql/postgres/catalog/value.h"
#include "formats/sql/postgres/queries/query_resolver.h"

namespace migrascope::sql::postgres {

/// A function's definition, parsed again.
class Routine {
public:
    explicit Routine(const NamedObject &function);

    /// The CreateFunctionStmt; empty for an aggregate.
    Ast node() const
    {
        return m_statements.empty() || !m_statements.front().node.is("CreateFunctionStmt") ? Ast()
                                                                                           : m_statements.front().node;
    }
    const Statement &statement() const { return m_statements.front(); }

private:
    std::vector<Statement> m_statements;
};

bool isInputParameter(Ast parameter);
QStringList inputNames(Ast createFunction);
bool isQuery(Ast node);
/// The text after AS, from the options of a CREATE FUNCTION or DO.
Excerpt bodyOf(const Statement &statement, Ast options);

/// The code, or that of a function it names, has a word that starts DDL or dynamic SQL. `seen` gets those functions.
bool mayRunDdl(const Execution &run, const Tokens &tokens, QSet<ObjectId> &seen);
/// Runs the body of a DO block or function, and gives what it returns.
Value runBody(const Execution &run, const Statement &definition, Ast options, const QString &language,
              Values variables);
/// What a function that runs no DDL returns. It changes and reports nothing.
Value resultOfCall(const Execution &run, const NamedObject &function, Ast call, const QList<Value> &arguments);

/// Runs those of a statement's calls that may change the schema. One that runs once for each of some rows, and changes
/// the schema, is reported as not analysed.
void runCalls(const Execution &run, Ast statement, const QList<QueryResolver::Call> &calls);

/// Tries `work` on a copy of the schema. What it would have changed is put in doubt, with `reason`; its refusals are
/// returned and not reported, since it may never run.
std::vector<Finding> runUndecided(const Execution &run, const Span &span, const QString &reason,
                                  const std::function<void(const Execution &)> &work);

} // namespace migrascope::sql::postgres
