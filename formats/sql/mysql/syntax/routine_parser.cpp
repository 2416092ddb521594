#include "formats/sql/mysql/syntax/grammar.h"

namespace migrascope::sql::mysql {
namespace {

QString parseDeclaredType(Cursor &in)
{
    ColumnSpec column;
    parseType(in, column);
    for (;;) {
        if (!in.acceptAny({"character set", "char set", "charset", "collate"}).isEmpty())
            in.word();
        else if (in.acceptAny({"binary", "ascii", "unicode"}).isEmpty())
            return column.type.normalised({}).spelled();
    }
}

QList<Parameter> parseParameters(Cursor in)
{
    QList<Parameter> parameters;
    while (!in.atEnd()) {
        const QString mode = in.acceptAny({"in out", "inout", "in", "out"});
        Parameter parameter{.name = in.word(), .isInput = mode != "out", .isOutput = mode.endsWith("out")};
        parameter.type = isTypeName(in.peek()) ? parseDeclaredType(in) : in.peek().value().toLower();
        while (!in.atEnd() && !in.at(",")) {
            parameter.hasDefault |= in.at("default");
            if (in.at("("))
                in.takeBrackets();
            else
                in.next();
        }

        parameters << parameter;
        in.accept(",");
    }
    return parameters;
}

void skipCharacteristics(Cursor &in)
{
    for (;;) {
        if (!in.acceptAny({"comment", "language", "sql security"}).isEmpty())
            in.word();
        else if (in.acceptAny({"deterministic", "not deterministic", "contains sql", "no sql", "reads sql data",
                               "modifies sql data"})
                     .isEmpty())
            return;
    }
}

void parseTriggerHead(Cursor &in, CreateObject &trigger)
{
    while (!in.accept("on"))
        in.word();
    trigger.table = in.qualifiedName();
    in.expect("for each row");
    if (!in.acceptAny({"follows", "precedes"}).isEmpty()) {
        const Token &token = in.next();
        trigger.neighbour = {token.value(), in.spanOf(token)};
    }
}

QList<Name> rowColumnsIn(const Cursor &in, const Tokens &body)
{
    QList<Name> columns;
    const auto isRow = [](const Token &token) {
        return token.isName() && (token.value().toLower() == "new" || token.value().toLower() == "old");
    };
    for (size_t i = 0; i + 2 < body.size(); ++i) {
        if (isRow(body[i]) && body[i + 1].is(".") && body[i + 2].isName())
            columns << Name{body[i + 2].value(), in.spanOf(body[i + 2]), body[i].value().toLower()};
    }
    return columns;
}

AlterObject parseAlterEvent(Cursor &in)
{
    AlterObject alter{.kind = ObjectKind::Event, .name = in.qualifiedName()};
    const size_t start = in.position();
    while (!in.atEnd() && !in.at(";")) {
        if (in.accept("rename to"))
            alter.newName = in.qualifiedName();
        else if (in.next().is("do"))
            parseStatement(in);
    }
    alter.clauses = in.verbatimFrom(start);
    return alter;
}

} // namespace

std::optional<Statement::Node> parseStoredProgram(Cursor &in)
{
    if (!in.atAny({"create", "alter"}))
        return std::nullopt;
    Cursor head = in;
    const bool creates = head.next().is("create");
    const bool replaces = parseObjectPrefix(head);
    if (!head.at("event") && (!creates || !head.atAny({"procedure", "function", "trigger"})))
        return std::nullopt;
    in = head;
    const ObjectKind kind = *parseObjectKind(in);
    if (!creates)
        return parseAlterEvent(in);

    CreateObject object{.kind = kind, .onConflict = parseConflictClause(in, replaces)};
    object.name = in.qualifiedName();
    const size_t start = in.position();
    auto routine = std::make_shared<Routine>();
    if (kind == ObjectKind::Trigger) {
        parseTriggerHead(in, object);
    } else if (kind == ObjectKind::Event) {
        while (!in.next().is("do")) {
        }
    } else if (in.at("returns")) {
        // A function from a shared library has no body.
        in.takeStatement();
        object.definition = in.verbatimFrom(start);
        return object;
    } else {
        routine->parameters = parseParameters(in.takeBrackets());
        if (in.accept("returns"))
            parseDeclaredType(in);
        skipCharacteristics(in);
    }
    const size_t bodyStart = in.position();
    routine->body.push_back(parseStatement(in));
    if (kind == ObjectKind::Trigger)
        object.rowColumns = rowColumnsIn(in, in.tokensFrom(bodyStart));
    object.definition = in.verbatimFrom(start);
    object.routine = std::move(routine);
    return object;
}

} // namespace migrascope::sql::mysql
