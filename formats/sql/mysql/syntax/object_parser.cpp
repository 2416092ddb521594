#include "formats/sql/mysql/syntax/grammar.h"

namespace migrascope::sql::mysql {
namespace {

/// Accounts and server settings are no part of a schema.
bool skipServerObject(Cursor &in)
{
    if (!in.atAny({"user", "role", "server", "tablespace", "undo tablespace", "logfile group", "resource group",
                   "instance", "spatial reference"}))
        return false;
    in.skipRest();
    return true;
}

CreateView parseView(Cursor &in, bool replaces)
{
    CreateView view{.onConflict = parseConflictClause(in, replaces)};
    view.name = in.qualifiedName();
    if (in.at("("))
        view.columns = in.bracketedNames();
    in.expect("as");
    const size_t start = in.position();
    view.query = parseQuery(in);
    in.acceptAny({"with check option", "with cascaded check option", "with local check option"});
    view.definition = in.verbatimFrom(start);
    return view;
}

QString restOf(Cursor &in)
{
    const size_t start = in.position();
    in.skipRest();
    return in.textFrom(start);
}

void skipAccount(Cursor &in)
{
    in.word();
    in.accept("( )");
    if (!in.accept("@"))
        return;
    // A host without quotes is several tokens with no space between them.
    for (int end = in.next().end(); in.peek().begin == end && !in.atEnd();)
        end = in.next().end();
}

} // namespace

bool parseObjectPrefix(Cursor &in)
{
    const bool replaces = in.accept("or replace");
    for (;;) {
        if (!in.acceptAny({"algorithm =", "sql security"}).isEmpty())
            in.word();
        else if (in.accept("definer ="))
            skipAccount(in);
        else if (in.acceptAny({"aggregate", "online", "offline", "ignore"}).isEmpty())
            return replaces;
    }
}

std::optional<ObjectKind> parseObjectKind(Cursor &in)
{
    using enum ObjectKind;
    static constexpr std::array<std::pair<std::string_view, ObjectKind>, 10> kinds{{{"table", Table},
                                                                                    {"tables", Table},
                                                                                    {"view", View},
                                                                                    {"procedure", Procedure},
                                                                                    {"function", Function},
                                                                                    {"trigger", Trigger},
                                                                                    {"event", Event},
                                                                                    {"sequence", Sequence},
                                                                                    {"database", Database},
                                                                                    {"schema", Database}}};
    for (const auto &[word, kind] : kinds) {
        if (in.accept(word))
            return kind;
    }
    if (in.atAny({"type", "extension", "domain", "materialized view", "policy"}))
        in.fail(Tr::tr("MySQL and MariaDB have no objects of the kind \"%1\"").arg(in.peek().value().toLower()));
    return std::nullopt;
}

Statement::Node parseCreate(Cursor &in)
{
    const bool replaces = parseObjectPrefix(in);
    const bool isTemporary = in.accept("temporary");
    if (skipServerObject(in))
        return Utility();
    if (in.at("index") || (in.peek(1).is("index") && in.atAny({"unique", "fulltext", "spatial", "vector"})))
        return parseCreateIndex(in, replaces);
    const std::optional<ObjectKind> kind = parseObjectKind(in);
    if (!kind)
        in.unexpected();
    if (kind == ObjectKind::Table)
        return parseCreateTable(in, replaces, isTemporary);
    if (kind == ObjectKind::View)
        return parseView(in, replaces);
    CreateObject object{.kind = *kind, .onConflict = parseConflictClause(in, replaces)};
    object.name = in.qualifiedName();
    object.definition = restOf(in);
    return object;
}

Statement::Node parseAlter(Cursor &in)
{
    parseObjectPrefix(in);
    if (skipServerObject(in))
        return Utility();
    const std::optional<ObjectKind> kind = parseObjectKind(in);
    if (!kind)
        in.unexpected();
    if (kind == ObjectKind::Table)
        return parseAlterTable(in);
    if (kind == ObjectKind::View) {
        CreateView view = parseView(in, true);
        view.mustExist = true;
        return view;
    }
    if (kind == ObjectKind::Database) {
        in.skipRest();
        return Utility();
    }
    AlterObject alter{.kind = *kind, .isConditional = in.accept("if exists")};
    alter.name = in.qualifiedName();
    alter.clauses = restOf(in);
    return alter;
}

Statement::Node parseDrop(Cursor &in)
{
    if (skipServerObject(in))
        return Utility();
    if (in.accept("prepare"))
        return Deallocate{in.name()};
    if (in.accept("index")) {
        Removal removal{.kind = Removal::Kind::Index, .isConditional = in.accept("if exists")};
        removal.name = in.name();
        in.expect("on");
        AlterTable alter{.name = in.qualifiedName(), .changes = {.removals = {removal}}};
        skipLockWait(in);
        while (!in.acceptAny({"algorithm", "lock"}).isEmpty()) {
            in.accept("=");
            in.word();
        }
        return alter;
    }
    const bool isTemporary = in.accept("temporary");
    const std::optional<ObjectKind> kind = parseObjectKind(in);
    if (!kind)
        in.unexpected();
    Drop drop{.kind = *kind, .isConditional = in.accept("if exists"), .isTemporary = isTemporary};
    drop.names = in.qualifiedNames();
    skipLockWait(in);
    in.acceptAny({"restrict", "cascade"});
    return drop;
}

} // namespace migrascope::sql::mysql
