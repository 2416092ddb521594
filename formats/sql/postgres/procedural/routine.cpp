#include "formats/sql/postgres/procedural/routine.h"

namespace migrascope::sql::postgres {

Routine::Routine(const NamedObject &function)
    : m_statements(parseStatements(Excerpt::derived(function.source, function.definition.toUtf8())))
{
}

bool isInputParameter(Ast parameter)
{
    return parameter["mode"] != "FUNC_PARAM_OUT" && parameter["mode"] != "FUNC_PARAM_TABLE";
}

QStringList inputNames(Ast createFunction)
{
    QStringList names;
    for (const Ast parameter : createFunction["parameters"]) {
        if (isInputParameter(parameter))
            names << parameter["name"].text();
    }
    return names;
}

bool isQuery(Ast node)
{
    return node.is("SelectStmt") || node.is("InsertStmt") || node.is("UpdateStmt") || node.is("DeleteStmt") ||
           node.is("MergeStmt");
}

Excerpt bodyOf(const Statement &statement, Ast options)
{
    const Ast as = options.option("as");
    return statement.stringAfter(as.location(), as["arg"].names().value(0));
}

} // namespace migrascope::sql::postgres
