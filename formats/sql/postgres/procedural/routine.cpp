#include "formats/sql/postgres/procedural/routine.h"

#include "formats/sql/postgres/catalog/extensions.h"
#include "formats/sql/postgres/procedural/evaluator.h"
#include "formats/sql/postgres/procedural/interpreter.h"
#include "formats/sql/postgres/statements.h"
#include "models/schema/wording.h"

namespace migrascope::sql::postgres {
namespace {

constexpr int deepestCall = 12;

/// Its text, or that of a function it names, has a word that starts DDL or dynamic SQL.
bool mayRunDdl(const Execution &run, const Tokens &tokens, QSet<ObjectId> &seen)
{
    for (size_t i = 0; i < tokens.size(); ++i) {
        if (tokens[i].isAnyOf({"create", "alter", "drop", "execute", "comment"}))
            return true;
        if (!tokens[i].isName() || i + 1 == tokens.size() || !tokens[i + 1].is("("))
            continue;
        const QString name = identifierOf(tokens[i]);
        if (isExtensionDdlFunction(name))
            return true;
        const bool isQualified = i > 1 && tokens[i - 1].is(".");
        for (const QString &space :
             spacesFor(run, isQualified ? Name::ofParts({identifierOf(tokens[i - 2]), name}) : Name{{}, name})) {
            for (const NamedObjectPtr &function : run.schema.objects(NamedObject::Kind::Function, space, name)) {
                const Routine routine(*function);
                if (seen.contains(function->id) || !routine.node())
                    continue;
                seen << function->id;
                const Excerpt body = bodyOf(routine.statement(), routine.node()["options"]);
                const bool isReadable = function->properties.value("language").endsWith("sql");
                if (isReadable ? mayRunDdl(run, Tokenizer(Dialect::Postgres, body.text()).rest(), seen)
                               : function->properties.value("volatility") == u"volatile")
                    return true;
            }
        }
    }
    return false;
}

void runBody(const Execution &run, const Statement &definition, Ast options, const QString &language, Values variables)
{
    if (run.depth >= deepestCall)
        return run.giveUp(run.statement.span(), Tr::tr("Calls are nested too deeply to be analysed"));
    Execution inside{
        run.schema,   run.connection, run.statement, run.findings, {variables.keyBegin(), variables.keyEnd()},
        run.depth + 1};
    const Excerpt body = bodyOf(definition, options);
    if (language == u"sql") {
        for (const Statement &statement : parseStatements(body)) {
            if (statement.node)
                execute(inside.nested(statement), statement.node);
        }
    } else if (language != u"plpgsql") {
        run.giveUp(run.statement.span(), Tr::tr("Code in the language %1 is not analysed").arg(language));
    } else if (const AstTree::Result tree = AstTree::ofPlPgSql(definition.sql())) {
        Interpreter(inside, body, (*tree)->root().at(0), std::move(variables)).run();
    } else {
        QSet<ObjectId> seen;
        const Tokens tokens = Tokenizer(Dialect::Postgres, body.text()).rest();
        const bool isDynamic = std::ranges::any_of(tokens, [](const Token &token) { return token.is("execute"); });
        const QString message = Tr::tr("This PL/pgSQL could not be read (%1)").arg(tree.error().message);
        if (mayRunDdl(run, tokens, seen))
            run.giveUp(run.statement.span(), message, isDynamic || !seen.isEmpty() ? QStringList() : namesIn(tokens));
        else
            run.findings.push_back({Diagnostic::warning(rule::opaqueStatement, run.statement.span(), message,
                                                        Tr::tr("It holds no DDL, so the schema stays certain.")),
                                    {},
                                    fault::wrongCount});
    }
}

Values argumentsOf(const Execution &run, const Routine &routine, Ast call)
{
    const Values none;
    Evaluator evaluator(run, run.values ? *run.values : none);
    Values arguments;
    int position = 0;
    for (const Ast parameter : routine.node()["parameters"]) {
        const QString name = parameter["name"].text();
        Value value;
        if (isInputParameter(parameter)) {
            const Ast positional = call["args"].at(position++);
            Ast given = positional.is("NamedArgExpr") ? Ast() : positional;
            for (const Ast argument : call["args"])
                given = argument.is("NamedArgExpr") && argument["name"].text() == name ? argument["arg"] : given;
            value = given ? evaluator.value(given)
                          : Evaluator(run.nested(routine.statement()), none).value(parameter["defexpr"]);
            value = parameter["mode"] == "FUNC_PARAM_VARIADIC" ? Value() : value;
            arguments.insert(QString("$%1").arg(position), value);
        }
        arguments.insert(name, value);
    }
    return arguments;
}

void runCall(const Execution &run, const QueryResolver::Call &call)
{
    const QString name = call.node["funcname"].last().text();
    if (!call.function) {
        QStringList names;
        for (const Ast argument : isExtensionDdlFunction(name) && name != u"dblink_exec" ? call.node["args"] : Ast())
            names << argument.stringConstant().value_or(QString()).section('.', -1);
        names.removeAll(QString());
        return run.giveUp(run.statement.spanAt(call.node),
                          Tr::tr("What the function \"%1\" does to the schema is not known").arg(name), names);
    }
    const Routine routine(*call.function);
    if (routine.node()) {
        // The body stands in another migration, so its problems are shown at the call.
        const size_t before = run.findings.size();
        runBody(run, routine.statement(), routine.node()["options"], call.function->properties.value("language"),
                argumentsOf(run, routine, call.node));
        for (size_t i = before; i < run.findings.size(); ++i)
            run.findings[i].diagnostic.span = run.statement.spanAt(call.node);
    }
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

void doBlock(const Execution &run, Ast node)
{
    const Ast language = node["args"].option("language");
    runBody(run, run.statement, node["args"], language ? language["arg"].text().toLower() : "plpgsql", {});
}

void runCalls(const Execution &run, Ast statement, const QList<QueryResolver::Call> &calls)
{
    for (const QueryResolver::Call &call : calls) {
        const QStringList name = call.node["funcname"].names();
        const Ast arguments = call.node["args"];
        if (name.last() == u"set_config") {
            if (const auto value = arguments.at(1).stringConstant())
                setConfiguration(run, arguments.at(0).stringConstant().value_or(QString()), *value,
                                 static_cast<bool>(arguments.at(2)["boolval"]["boolval"]));
            continue;
        }
        QSet<ObjectId> seen;
        const QByteArray text = ('"' + name.join("\".\"") + "\"(").toUtf8();
        if (!mayRunDdl(run, Tokenizer(Dialect::Postgres, text).rest(), seen))
            continue;
        if (runsOnce(statement, call.node))
            runCall(run, call);
        else
            runUndecided(run, run.statement.spanAt(call.node),
                         Tr::tr("How often \"%1\" runs, and so changes the schema, depends on rows").arg(name.last()),
                         [&](const Execution &trial) { runCall(trial, call); });
    }
}

void runUndecided(const Execution &run, const Span &span, const QString &reason,
                  const std::function<void(const Execution &)> &work)
{
    Schema schema = run.schema;
    Connection connection = run.connection;
    std::vector<Finding> findings;
    work({schema, connection, run.statement, findings, run.variables, run.depth, run.values});

    QStringList names;
    for (const Change &change : diff(run.schema, schema)) {
        const ChangeDescription described = describe(change);
        const bool isColumn = described.table && !described.isWholeTable && described.noun == nounOf(Column());
        names << (described.table ? described.table->name : QString())
              << (isColumn ? QString() : described.name.section('.', -1));
        if (described.verb == Verb::Rename && !isColumn)
            names << described.before.section('.', -1);
        for (const Index &index : described.isWholeTable ? described.table->indexes : QList<Index>())
            names << index.name;
    }
    names.removeAll(QString());
    names.removeDuplicates();
    if (!names.isEmpty())
        run.giveUp(span, reason, names);
    std::ranges::copy_if(findings, std::back_inserter(run.findings),
                         [](const Finding &finding) { return !finding.fault; });
}

} // namespace migrascope::sql::postgres
