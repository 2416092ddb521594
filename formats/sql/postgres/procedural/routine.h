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
bool isQuery(Ast statement);
/// The text after AS, from the options of a CREATE FUNCTION or DO.
Excerpt bodyOf(const Statement &statement, Ast options);

/// Runs those of a statement's calls that may change the schema. One that runs once for each of some rows, and changes
/// the schema, is reported as not analysed.
void runCalls(const Execution &run, Ast statement, const QList<QueryResolver::Call> &calls);

/// Tries `work` on a copy of the schema. What it would have changed is put in doubt, with `reason`; its refusals are
/// dropped, since it may never run.
void runUndecided(const Execution &run, const Span &span, const QString &reason,
                  const std::function<void(const Execution &)> &work);

} // namespace migrascope::sql::postgres
