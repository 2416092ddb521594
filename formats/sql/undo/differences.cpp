#include "formats/sql/sql.h"
#include "formats/sql/undo/facts.h"
#include "formats/sql/undo/losses.h"
#include "models/schema/ddl/sqlite/table_sql.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::sql::undo {
namespace {

Diagnostics runText(Dialect dialect, Session &session, Schema &schema, const QByteArray &text)
{
    Diagnostics diagnostics;
    Replay replay(schema, {}, Direction::Down, diagnostics);
    session.run(*parse(dialect, Excerpt(Span::whole(SourceFile::fromBytes("down.sql", text)))), replay);
    schema = replay.schema();
    return diagnostics;
}

/// The schema as a new session has it. SQLite is a real database, and a MySQL session knows only the routines that it
/// has seen made, so these are built first.
Schema prepare(Dialect dialect, Session &session, const Schema &start)
{
    Schema schema = dialect == Dialect::Sqlite ? Schema() : start;
    if (dialect == Dialect::MySql) {
        runText(dialect, session, schema, "USE `the own database`");
        for (const NamedObjectPtr &object : start.objects()) {
            if (object->kind == NamedObject::Kind::Function)
                schema.remove(object->id);
        }
    }
    for (const ddl::Statement &each : ddl::statementsBetween(dialect, schema, start))
        runText(dialect, session, schema, each.sql.toUtf8());
    return schema;
}

Schema replayed(Dialect dialect, const Schema &start, MarkedScript &script)
{
    const std::unique_ptr<Session> session = openSession(dialect);
    Schema schema = prepare(dialect, *session, start);
    for (qsizetype i = 0; i < script.statements().size(); ++i) {
        for (const Diagnostic &problem : runText(dialect, *session, schema, script.statements()[i].sql.toUtf8())) {
            // A doubt turns an error into a warning.
            if (problem.severity == Severity::Error)
                script.mark(i, {Loss::Kind::Refused, {}, problem.message + '.'});
            else if (problem.severity == Severity::Warning &&
                     (!start.isCertain() || problem.rule != rule::unknownObject))
                script.mark(i, {Loss::Kind::MayFail, {}, problem.message + '.'});
        }
    }
    return schema;
}

/// Building a SQLite database costs the square of its size, so tables that nothing here concerns are not built.
void leaveOutBystanders(Schema &start, Schema &goal, const MarkedScript &script)
{
    QSet<QString> words;
    for (const ddl::Statement &statement : script.statements())
        words += ddl::wordsIn(statement.sql);
    QSet<QString> named = words;
    for (const NamedObjectPtr &trigger : start.objects())
        named += ddl::wordsIn(trigger->definition);
    const QList<TablePtr> tables = start.tables();
    for (const TablePtr &table : tables)
        named += ddl::wordsIn(table->definition);
    const auto isConcerned = [&](const Table &table) {
        const auto isNamed = [&](const QString &name) { return words.contains(ddl::wordsIn(name)); };
        return goal.table(table.id).get() != &table || isNamed(table.name) ||
               std::ranges::any_of(table.indexes, isNamed, &Index::name);
    };
    QList<ObjectId> bystanders;
    for (const TablePtr &table : tables) {
        QList<ObjectId> neighbours = start.dependentsOf(table->id) + goal.dependentsOf(table->id) + QList{table->id};
        for (const Constraint &key : table->constraints) {
            if (key.referencedTable.id != 0)
                neighbours << key.referencedTable.id;
        }
        const auto matters = [&](ObjectId id) { return !start.table(id) || isConcerned(*start.table(id)); };
        if (!table->isView() && !table->properties.contains("using") && !ddl::sqlite::isShadowTable(start, *table) &&
            !named.contains(ddl::wordsIn(table->name)) && std::ranges::none_of(neighbours, matters))
            bystanders << table->id;
    }
    for (const ObjectId id : std::as_const(bystanders)) {
        start.remove(id);
        goal.remove(id);
    }
}

qsizetype positionAbout(const MarkedScript &script, const ddl::Key &key)
{
    const auto found = std::ranges::find_if(script.statements(), [&](const ddl::Statement &each) {
        return each.makes.contains(key) || each.makes.contains(ddl::Key{key.first, 0}) || each.alters.contains(key);
    });
    return found == script.statements().end() ? -1 : found - script.statements().begin();
}

} // namespace

QList<qsizetype> refusedAmong(Dialect dialect, const Schema &start, const ddl::Statements &statements)
{
    const std::unique_ptr<Session> session = openSession(dialect);
    Schema schema = prepare(dialect, *session, start);
    QList<qsizetype> positions;
    for (qsizetype i = 0; i < statements.size(); ++i) {
        if (std::ranges::count(runText(dialect, *session, schema, statements[i].sql.toUtf8()), Severity::Error,
                               &Diagnostic::severity) > 0)
            positions << i;
    }
    return positions;
}

ddl::Statements withBrokenViewsSetAside(const Schema &start, const Schema &goal, const ddl::Statements &statements)
{
    Schema bare = start;
    for (const TablePtr &table : start.tables()) {
        if (table->isView())
            bare.remove(table->id);
    }
    for (const NamedObjectPtr &trigger : start.objects())
        bare.remove(trigger->id);
    const ddl::Statements clearing = ddl::statementsBetween(Dialect::Sqlite, start, bare);
    if (clearing.isEmpty() || refusedAmong(Dialect::Sqlite, start, statements).isEmpty())
        return statements;
    return clearing + ddl::statementsBetween(Dialect::Sqlite, bare, goal);
}

void markDifferences(Dialect dialect, Schema start, Schema goal, MarkedScript &script)
{
    if (dialect == Dialect::Sqlite)
        leaveOutBystanders(start, goal, script);
    const Schema result = replayed(dialect, start, script);
    QMultiMap<QString, Fact> wanted;
    QMultiMap<QString, Fact> found;
    QSet<ObjectId> ids;
    Schema::forEachDifference(goal, result, [&](ObjectId id) { ids << id; });
    // QMultiMap::unite() copies the map that it adds to.
    const auto collect = [](QMultiMap<QString, Fact> &all, const QMultiMap<QString, Fact> &facts) {
        for (auto fact = facts.begin(); fact != facts.end(); ++fact)
            all.insert(fact.key(), *fact);
    };
    for (const ObjectId id : std::as_const(ids)) {
        collect(wanted, factsAbout(dialect, goal, id));
        collect(found, factsAbout(dialect, result, id));
    }
    const auto markSurplus = [&](const QMultiMap<QString, Fact> &facts, const QMultiMap<QString, Fact> &others,
                                 bool isWanted) {
        for (auto fact = facts.begin(); fact != facts.end(); ++fact) {
            if (facts.count(fact.key()) <= others.count(fact.key()) ||
                script.hasMark(Loss::Kind::Differs, fact->subject))
                continue;
            const QString message = !isWanted ? Tr::tr(R"(The %1 "%2" stays behind.)")
                                    : script.heading() == Heading::Back
                                        ? Tr::tr(R"(The %1 "%2" does not come back as it was.)")
                                        : Tr::tr(R"(The %1 "%2" does not end up as the migrations leave it.)");
            script.mark(isWanted ? positionAbout(script, fact->key) : -1,
                        {Loss::Kind::Differs, fact->subject, message.arg(fact->noun, fact->subject)});
        }
    };
    markSurplus(wanted, found, true);
    markSurplus(found, wanted, false);
}

} // namespace migrascope::sql::undo
