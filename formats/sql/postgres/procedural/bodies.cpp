#include "formats/sql/postgres/catalog/extensions.h"
#include "formats/sql/postgres/catalog/functions.h"
#include "formats/sql/postgres/procedural/interpreter.h"
#include "formats/sql/postgres/procedural/routine.h"
#include "formats/sql/postgres/statements.h"

namespace migrascope::sql::postgres {
namespace {

constexpr int deepestCall = 12;

bool functionMayRunDdl(const Execution &run, const NamedObject &function, QSet<ObjectId> &seen)
{
    if (seen.contains(function.id) || isAggregate(function))
        return false;
    seen << function.id;
    const Routine routine(function);
    if (!routine.node())
        return false;
    if (!function.properties.value("language").endsWith("sql"))
        return function.properties.value("volatility") == u"volatile";
    const Excerpt body = bodyOf(routine.statement(), routine.node()["options"]);
    return mayRunDdl(run, Tokenizer(Dialect::Postgres, body.text()).rest(), seen);
}

Value runSqlBody(const Execution &run, const Excerpt &body, const Values &variables)
{
    Value result;
    for (const Statement &statement : parseStatements(body)) {
        Execution inner = run.nested(statement);
        inner.values = &variables;
        if (!statement.node) {
            run.giveUp(statement.problem->span, statement.problem->message, namesIn(statement.tokens()));
            continue;
        }
        const QueryResult rows = Evaluator(inner, variables).query(statement.node);
        result = rows.complete && rows.isInOrder && rows.rows.size() == 1 ? rows.rows.first().value(0) : Value();
        execute(inner, statement.node);
    }
    return result;
}

/// The parser knows no types, and so rejects some valid code. Only a body that stops short is sure to be wrong.
void reportUnreadable(const Execution &run, const Excerpt &body, const QString &cause)
{
    const Tokens tokens = Tokenizer(Dialect::Postgres, body.text()).rest();
    const auto has = [&](std::string_view word) {
        return std::ranges::any_of(tokens, [&](const Token &token) { return token.is(word); });
    };
    // From PostgreSQL 18 on, a generated column may end without STORED.
    if (cause.endsWith("at end of input") && !has("generated"))
        run.refuse(fault::wrongCount, run.statement.span(), Tr::tr("This PL/pgSQL is incomplete (%1)").arg(cause), {},
                   Tr::tr("Look for a missing semicolon, END IF or END LOOP."));
    QSet<ObjectId> seen;
    const QString message = Tr::tr("This PL/pgSQL could not be read (%1)").arg(cause);
    const bool isRefused = !run.findings.empty() && run.findings.back().diagnostic.rule == QLatin1String(rule::syntax);
    if (isRefused)
        run.schema.addDoubt({run.statement.span(), namesIn(tokens)});
    else if (mayRunDdl(run, tokens, seen))
        run.giveUp(run.statement.span(), message, has("execute") || !seen.isEmpty() ? QStringList() : namesIn(tokens));
    else
        run.mayRefuse(fault::unread, run.statement.span(), message,
                      Tr::tr("It holds no DDL, so the schema stays certain."));
}

} // namespace

bool mayRunDdl(const Execution &run, const Tokens &tokens, QSet<ObjectId> &seen)
{
    for (size_t i = 0; i < tokens.size(); ++i) {
        if (tokens[i].isAnyOf({"create", "alter", "drop", "execute", "comment"}))
            return true;
        if (!tokens[i].isName() || i + 1 == tokens.size() || !tokens[i + 1].is("("))
            continue;
        const QString name = identifierOf(tokens[i]);
        const bool isQualified = i > 1 && tokens[i - 1].is(".");
        const Name called = isQualified ? Name::ofParts({identifierOf(tokens[i - 2]), name}) : Name{{}, name};
        const auto runsDdl = [&](const NamedObjectPtr &function) { return functionMayRunDdl(run, *function, seen); };
        if (isExtensionDdlFunction(name) || std::ranges::any_of(overloadsOf(run, called), runsDdl))
            return true;
    }
    return false;
}

Value runBody(const Execution &run, const Statement &definition, Ast options, const QString &language, Values variables)
{
    if (run.depth >= deepestCall || --*run.connection.stepsLeft < 0) {
        run.giveUp(run.statement.span(), Tr::tr("Calls are nested too deeply to be analysed"));
        return {};
    }
    const QSet<QString> names(variables.keyBegin(), variables.keyEnd());
    const Execution inside{run.schema, run.connection, run.statement, run.findings, names, run.depth + 1};
    const Excerpt body = bodyOf(definition, options);
    if (language == u"sql")
        return runSqlBody(inside, body, variables);
    if (language != u"plpgsql") {
        run.giveUp(run.statement.span(), Tr::tr("Code in the language %1 is not analysed").arg(language));
        return {};
    }
    const AstTree::Result tree = AstTree::ofPlPgSql(definition.sql());
    if (tree)
        return Interpreter(inside, body, (*tree)->root().at(0), std::move(variables)).run();
    reportUnreadable(run, body, tree.error().message);
    return {};
}

void doBlock(const Execution &run, Ast node)
{
    const Ast language = node["args"].option("language");
    if (!node["args"].option("as"))
        return run.refuse(fault::wrongCount, run.statement.span(), Tr::tr("The DO block has no code"), {});
    runBody(run, run.statement, node["args"], language ? language["arg"].text().toLower() : "plpgsql", {});
}

} // namespace migrascope::sql::postgres
