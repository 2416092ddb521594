#include "formats/sql/postgres/catalog/extensions.h"
#include "formats/sql/postgres/procedural/evaluator.h"
#include "formats/sql/postgres/procedural/routine.h"
#include "formats/sql/postgres/statements.h"

namespace migrascope::sql::postgres {
namespace {

/// By the name and the number of each parameter. `given` runs parallel to the call's arguments.
Values bindArguments(const Execution &run, const Routine &routine, Ast call, const QList<Value> &given)
{
    const Values none;
    const Execution inside = run.nested(routine.statement());
    Evaluator evaluator(inside, none);
    Values bound{{routine.node()["funcname"].last().text(), {}}};
    int position = 0;
    for (const Ast parameter : routine.node()["parameters"]) {
        const QString name = parameter["name"].text();
        Value value;
        if (isInputParameter(parameter) || routine.node()["is_procedure"]) {
            value = evaluator.value(parameter["defexpr"]);
            for (int i = 0; i < given.size(); ++i) {
                const Ast argument = call["args"].at(i);
                if (argument.is("NamedArgExpr") ? argument["name"].text() == name : i == position)
                    value = given[i];
            }
            if (parameter["mode"] == "FUNC_PARAM_VARIADIC" && !call["func_variadic"] && given.size() > position)
                value = {.kind = Value::Kind::Array, .items = given.mid(position)};
            value = evaluator.converted(value, parameter["argType"]);
            bound.insert(QString("$%1").arg(++position), value);
        }
        bound.insert(name, value);
    }
    return bound;
}

/// A search path that the function sets for itself holds until it returns.
Value runFunction(const Execution &run, const NamedObject &function, Ast call, const QList<Value> &arguments)
{
    const Routine routine(function);
    if (!routine.node())
        return {};
    const Values bound = bindArguments(run, routine, call, arguments);
    const Connection outer = run.connection;
    bool setsPath = false;
    for (const Ast option : routine.node()["options"]) {
        if (option["defname"] == "set" && option["arg"]["name"] == "search_path") {
            setVariable(run, option["arg"]);
            setsPath = true;
        }
    }
    Value result =
        runBody(run, routine.statement(), routine.node()["options"], function.properties.value("language"), bound);
    if (setsPath) {
        run.connection.searchPath = outer.searchPath;
        run.connection.searchPathAfterCommit = outer.searchPathAfterCommit;
    }
    return result;
}

QList<Value> argumentsOf(const Execution &run, Ast call)
{
    const Values none;
    Evaluator evaluator(run, run.values ? *run.values : none);
    QList<Value> arguments;
    for (const Ast argument : call["args"])
        arguments << evaluator.value(argument.is("NamedArgExpr") ? argument["arg"] : argument);
    return arguments;
}

void runCall(const Execution &run, const QueryResolver::Call &call)
{
    const QString name = call.node["funcname"].last().text();
    const QList<Value> arguments = argumentsOf(run, call.node);
    if (!call.function) {
        QStringList names;
        for (const Ast argument : isExtensionDdlFunction(name) && name != u"dblink_exec" ? call.node["args"] : Ast())
            names << argument.stringConstant().value_or(QString()).section('.', -1);
        names.removeAll(QString());
        return run.giveUp(run.statement.spanAt(call.node),
                          Tr::tr("What the function \"%1\" does to the schema is not known").arg(name), names);
    }
    // The body stands in another migration, so its problems are shown at the call.
    const size_t before = run.findings.size();
    runFunction(run, *call.function, call.node, arguments);
    for (size_t i = before; i < run.findings.size(); ++i)
        run.findings[i].diagnostic.span = run.statement.spanAt(call.node);
}

void runSetConfig(const Execution &run, Ast call)
{
    const QList<Value> arguments = argumentsOf(run, call);
    if (arguments.value(1).kind == Value::Kind::Text)
        setConfiguration(run, arguments.value(0).text, arguments[1].text, arguments.value(2).isTrue());
    else if (arguments.value(0).text == u"search_path")
        run.giveUp(run.statement.spanAt(call), Tr::tr("The search path is put together at run time"));
}

bool callMayRunDdl(const Execution &run, Ast call)
{
    QSet<ObjectId> seen;
    const QByteArray text = ('"' + call["funcname"].names().join("\".\"") + "\"(").toUtf8();
    return mayRunDdl(run, Tokenizer(Dialect::Postgres, text).rest(), seen);
}

/// The call is made exactly once: it is the statement, or the whole of a SELECT's item, with no rows to go through.
bool runsOnce(Ast statement, Ast call)
{
    const auto isIt = [&](Ast node) { return node["funcname"] && node.location() == call.location(); };
    if (statement.is("CallStmt") || !statement.is("SelectStmt") || statement["whereClause"])
        return isIt(statement["funccall"]);
    if (const Ast from = statement["fromClause"])
        return from.size() == 1 && isIt(from.at(0)["functions"].at(0).at(0));
    return std::ranges::any_of(statement["targetList"], [&](Ast target) { return isIt(target["val"]); });
}

} // namespace

Value resultOfCall(const Execution &run, const NamedObject &function, Ast call, const QList<Value> &arguments)
{
    if (callMayRunDdl(run, call) || function.properties.value("returns").startsWith("setof "))
        return {};
    Schema schema = run.schema;
    Connection connection = run.connection;
    std::vector<Finding> findings = run.findings;
    const Value result =
        runFunction({schema, connection, run.statement, findings, {}, run.depth}, function, call, arguments);
    return findings.size() == run.findings.size() ? result : Value();
}

void runCalls(const Execution &run, Ast statement, const QList<QueryResolver::Call> &calls)
{
    for (const QueryResolver::Call &call : calls) {
        const QString name = call.node["funcname"].last().text();
        if (name == u"set_config") {
            runSetConfig(run, call.node);
        } else if (!callMayRunDdl(run, call.node)) {
            continue;
        } else if (runsOnce(statement, call.node)) {
            runCall(run, call);
        } else {
            runUndecided(run, run.statement.spanAt(call.node),
                         Tr::tr("How often \"%1\" runs, and so changes the schema, depends on rows").arg(name),
                         [&](const Execution &trial) { runCall(trial, call); });
        }
    }
}

} // namespace migrascope::sql::postgres
