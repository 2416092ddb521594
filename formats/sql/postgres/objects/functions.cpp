#include "formats/sql/postgres/catalog/functions.h"
#include "formats/sql/postgres/catalog/addresses.h"
#include "formats/sql/postgres/catalog/extensions.h"
#include "formats/sql/postgres/objects/new_object.h"
#include "formats/sql/postgres/procedural/routine.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/statements.h"

namespace migrascope::sql::postgres {
namespace {

/// Each output is its name, a space and its type.
QString resultOfOutputs(const QStringList &outputs)
{
    if (outputs.size() == 1)
        return outputs.first().section(' ', 1);
    return outputs.isEmpty() ? "void" : "record";
}

/// A function in C may return a type that is yet to be defined, which declares that type.
void declareResultType(const Execution &run, Ast node, const QString &language)
{
    const Name name = Name::ofParts(node["returnType"]["names"].names());
    const bool isCompiled = language == u"c" || language == u"internal";
    if (!isCompiled || !node["returnType"] || builtInTypes().contains(name.name) || name.name.startsWith('_') ||
        findUserType(run, name) != 0 || installedExtension(run.schema, extensionProviding(name.name)))
        return;
    run.schema.put(newObject(run, NamedObject::Kind::Type, creationSpace(run, name), name.name));
}

void readSignature(const Execution &run, Ast node, NamedObject &function)
{
    const auto typeUsed = [&](Ast typeName) {
        const Type type = resolveType(run, typeName);
        if (type.id != 0 && !function.uses.contains(Dependency{type.id}))
            function.uses.append(Dependency{type.id});
        return type.bare().spelling;
    };
    QStringList results;
    for (const Ast parameter : node["parameters"]) {
        const QString type = typeUsed(parameter["argType"]);
        if (isInputParameter(parameter))
            function.values << type;
        if (parameter["mode"] == "FUNC_PARAM_VARIADIC")
            function.properties.insert("variadic", {});
        if (!isInputParameter(parameter) || parameter["mode"] == "FUNC_PARAM_INOUT")
            results << parameter["name"].text() + ' ' + type;
    }
    const Ast returns = node["returnType"];
    const QString type = returns ? typeUsed(returns) : resultOfOutputs(results);
    const auto isOptional = [](Ast parameter) { return static_cast<bool>(parameter["defexpr"]); };
    if (const auto optional = std::ranges::count_if(node["parameters"], isOptional))
        function.properties.insert("optional arguments", QString::number(optional));
    function.properties.insert("returns", (returns["setof"] ? "setof " : "") + type);
    if (results.size() > 1)
        function.properties.insert("result columns", results.join(", "));
}

/// The server checks the names in an SQL function when it is created, and ties it to them if the body is not a string.
void checkBody(const Execution &run, Ast node, NamedObject &function)
{
    Execution inside = run;
    inside.variables << function.name;
    for (const Ast parameter : node["parameters"])
        inside.variables << parameter["name"].text();
    if (const Ast body = node["sql_body"]) {
        QueryResolver resolver(inside);
        resolver.expression(body["returnval"], Scope());
        for (const Ast statement : body.is("ReturnStmt") ? Ast() : body.at(0)) {
            if (isQuery(statement))
                resolver.query(statement);
            else
                resolver.expression(statement["returnval"], Scope());
        }
        function.uses << resolver.uses();
        return;
    }
    const bool isPolymorphic = std::ranges::any_of(
        function.values, [](const QString &type) { return type.startsWith("any") || type == u"\"any\""; });
    if (function.properties.value("language") != u"sql" || !run.connection.checksFunctionBodies || isPolymorphic ||
        node["options"].option("set"))
        return;
    for (const Statement &statement : parseStatements(bodyOf(run.statement, node["options"]))) {
        const Execution body = inside.nested(statement);
        if (statement.problem && statement.problem->severity == Severity::Error)
            run.refuse(fault::wrongCount, statement.problem->span, statement.problem->message, {},
                       statement.problem->help);
        else if (isQuery(statement.node))
            QueryResolver(body).query(statement.node);
    }
}

/// They are kept as text, in which a type that has been renamed since has its old name.
bool keepsResultColumns(const NamedObject &old, const NamedObject &function)
{
    const auto columnsOf = [&](const NamedObject &each) {
        QStringList columns = each.properties.value("result columns").split(", ");
        for (QString &column : columns)
            column = old.uses.isEmpty() ? column : column.section(' ', 0, 0);
        return columns;
    };
    return columnsOf(old) == columnsOf(function);
}

void checkReplacement(const Execution &run, const NamedObject &old, const NamedObject &function, Ast node)
{
    const auto same = [&](const char *key) { return old.properties.value(key) == function.properties.value(key); };
    const Routine before(old);
    const QStringList newNames = inputNames(node);
    const auto keepsName = [](const QString &was, const QString &now) { return was.isEmpty() || was == now; };
    const bool keepsNames = !before.node() || std::ranges::equal(inputNames(before.node()), newNames, keepsName);
    const auto optional = [](const NamedObject &each) { return each.properties.value("optional arguments").toInt(); };
    const bool keepsDefaults = optional(function) >= optional(old);
    if (same("returns") && keepsResultColumns(old, function) && keepsNames && keepsDefaults &&
        old.category == function.category)
        return;
    run.refuse(fault::invalidFunction, run.statement.spanOfName(function.name),
               Tr::tr("Replacing function \"%1\" cannot change its result, or its parameters' names and defaults")
                   .arg(function.qualifiedName()),
               {function.name}, Tr::tr("Drop the function first."));
}

} // namespace

void createFunction(const Execution &run, Ast node)
{
    const Name name = Name::ofParts(node["funcname"].names());
    NamedObject function = newObject(run, NamedObject::Kind::Function, creationSpace(run, name), name.name);
    const Ast options = node["options"];
    function.definition = run.statement.written();
    function.properties.insert("language",
                               options.option("language") ? options.option("language")["arg"].text().toLower() : "sql");
    function.properties.insert("volatility",
                               options.option("volatility") ? options.option("volatility")["arg"].text() : "volatile");
    if (node["is_procedure"])
        function.category = Tr::tr("procedure");
    declareResultType(run, node, function.properties.value("language"));
    readSignature(run, node, function);

    for (const NamedObjectPtr &old : run.schema.objects(NamedObject::Kind::Function, function.space, function.name)) {
        if (old->values != function.values)
            continue;
        if (!node["replace"])
            return refuseDuplicate(run, fault::duplicateFunction, Tr::tr("function"), name);
        checkReplacement(run, *old, function, node);
        function.id = old->id;
        function.comment = old->comment;
    }
    if (!options.option("language") && !node["sql_body"])
        run.refuse(fault::invalidFunction, name.span(run),
                   Tr::tr("Function \"%1\" names no language").arg(name.shown()), {});
    // Its body may call it.
    function.id = run.schema.put(function)->id;
    checkBody(run, node, function);
    function.uses.removeAll(Dependency{function.id});
    run.schema.put(std::move(function));
}

void alterFunction(const Execution &run, Ast node)
{
    const std::optional<Dependency> found = locate(run, node["objtype"].word(), node["func"], false);
    if (const Ast volatility = node["actions"].option("volatility"); found && volatility) {
        NamedObject function = *run.schema.object(found->object);
        function.properties.insert("volatility", volatility["arg"].text());
        run.schema.put(std::move(function));
    }
}

} // namespace migrascope::sql::postgres
