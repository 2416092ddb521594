#include "formats/sql/mysql/syntax/grammar.h"
#include "formats/sql/mysql/syntax/keywords.h"

namespace migrascope::sql::mysql {
namespace {

Statement::Node parseSet(Cursor &in)
{
    if (in.accept("statement")) {
        const Cursor::Level level(in);
        while (!in.next().is("for")) {
        }
        return parseSimpleStatement(in);
    }
    Assignments assignments;
    do {
        const QString scope = in.acceptAny({"global", "persist", "persist_only", "session", "local"});
        if (in.atAny({"transaction", "password", "role", "default role", "resource group"})) {
            in.skipRest();
        } else if (!in.acceptAny({"names", "character set", "charset"}).isEmpty() && !in.at("=")) {
            in.word();
            if (in.accept("collate"))
                in.word();
        } else {
            QString variable = in.at("@") ? parseVariable(in) : in.qualifiedName().shown().toLower();
            if (!scope.isEmpty())
                variable.prepend(scope == "session" || scope == "local" ? "@@" : "@@global.");
            in.accept(":");
            in.expect("=");
            const bool isKeyword = in.atAny({"on", "all"}) || (in.at("binary") && !in.peek(1).isName());
            assignments.items.emplace_back(variable, isKeyword ? Expression{Expression::Kind::String, {in.word()}}
                                                               : parseExpression(in));
        }
    } while (in.accept(","));
    return assignments;
}

Assignments parseDeclare(Cursor &in)
{
    Assignments declared{.declares = true};
    const QList<Name> names = in.qualifiedNames();
    if (in.atAny({"cursor", "condition"}))
        in.skipRest();
    while (!in.atEnd() && !in.at("default"))
        in.next();
    const Expression value = in.accept("default") ? parseExpression(in) : Expression{Expression::Kind::Null};
    for (const Name &name : names)
        declared.items.emplace_back(name.text.toLower(), value);
    return declared;
}

/// FETCH and GET DIAGNOSTICS give their variables values that only the server knows.
Assignments parseFetch(Cursor &in)
{
    Assignments fetched;
    while (!in.atEnd())
        fetched.items.emplace_back(in.at("@") ? parseVariable(in) : in.next().value().toLower(), Expression());
    return fetched;
}

RenameTables parseRenameTables(Cursor &in)
{
    RenameTables rename{.isConditional = in.accept("if exists")};
    do {
        const Name old = in.qualifiedName();
        skipLockWait(in);
        in.expect("to");
        rename.pairs.emplaceBack(old, in.qualifiedName());
    } while (in.accept(","));
    return rename;
}

Utility parseLockTables(Cursor &in)
{
    Utility lock;
    while (!in.atEnd()) {
        lock.tables << in.qualifiedName();
        while (!in.atEnd() && !in.accept(","))
            in.next();
    }
    return lock;
}

Call parseCall(Cursor &in)
{
    Call call{in.qualifiedName()};
    if (!in.accept("( )") && in.accept("(")) {
        call.arguments = parseExpressions(in);
        in.expect(")");
    }
    return call;
}

std::optional<Statement::Node> parseProcedural(Cursor &in)
{
    if (in.accept("call"))
        return parseCall(in);
    if (in.accept("prepare")) {
        const Name name = in.name();
        in.expect("from");
        return Prepare{name, parseExpression(in)};
    }
    if (in.accept("execute")) {
        const bool isImmediate = !in.peek(1).atEnd() && !in.peek(1).is("using") && in.accept("immediate");
        Execute execute = isImmediate ? Execute{.text = parseExpression(in)} : Execute{in.name()};
        if (in.accept("using"))
            parseExpressions(in);
        return execute;
    }
    if (in.accept("deallocate prepare"))
        return Deallocate{in.name()};
    if (in.accept("declare"))
        return parseDeclare(in);
    if (!in.acceptAny({"fetch", "get"}).isEmpty())
        return parseFetch(in);
    if (!in.acceptAny({"leave", "iterate"}).isEmpty())
        return Jump{in.word()};
    return std::nullopt;
}

/// Statements of which only the first words matter.
Statement::Node parseRemaining(Cursor &in)
{
    Statement::Node node = Utility();
    if (in.atAny({"begin", "start transaction"})) {
        node = Transaction{true};
    } else if (in.atAny({"commit", "rollback"}) && !in.atAny({"rollback to", "rollback work to"})) {
        node = Transaction{in.peek(1).is("and") && in.peek(2).is("chain")};
    } else if (in.at("signal") && !in.peek(2).text.starts_with("'01")) {
        node = Signal();
    } else if (in.at("return")) {
        node = Jump();
    } else if (!startsStatement(in.peek()) && !in.at("$")) {
        in.fail(Tr::tr("No statement starts with \"%1\"").arg(in.peek().value().left(40)));
    } else if (!startsHarmlessStatement(in.peek()) && !in.at("rename user")) {
        in.unexpected();
    }
    in.skipRest();
    return node;
}

} // namespace

Statement::Node parseSimpleStatement(Cursor &in)
{
    if (in.accept("create"))
        return parseCreate(in);
    if (in.accept("alter"))
        return parseAlter(in);
    if (in.accept("drop"))
        return parseDrop(in);
    if (!in.acceptAny({"rename table", "rename tables"}).isEmpty())
        return parseRenameTables(in);
    if (!in.acceptAny({"insert", "replace"}).isEmpty())
        return parseInsert(in);
    if (in.atAny({"update", "delete"}) || atQuery(in))
        return parseRowStatement(in);
    if (in.accept("set"))
        return parseSet(in);
    if (in.accept("use"))
        return Use{in.name()};
    if (!in.acceptAny({"lock table", "lock tables"}).isEmpty())
        return parseLockTables(in);
    if (!in.acceptAny({"truncate table", "truncate"}).isEmpty()) {
        Truncate truncate{in.qualifiedName()};
        skipLockWait(in);
        return truncate;
    }
    if (std::optional<Statement::Node> node = parseProcedural(in))
        return std::move(*node);
    return parseRemaining(in);
}

} // namespace migrascope::sql::mysql
