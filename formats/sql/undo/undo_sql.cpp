#include "formats/sql/undo/undo_sql.h"

#include "formats/sql/undo/current_texts.h"
#include "formats/sql/undo/losses.h"
#include "formats/sql/undo/written_statement.h"
#include "models/schema/ddl/sql_text.h"

#include <algorithm>
#include <ranges>

namespace migrascope::sql {
namespace {

/// The up shows what its runner allows: whether a file may have a transaction of its own, or must have none.
ddl::Statements inTheMannerOf(Dialect dialect, const Script &up, ddl::Statements statements)
{
    std::vector<undo::WrittenStatement> written;
    for (const Step &step : up.steps)
        std::ranges::move(undo::WrittenStatement::allIn(dialect, step.span.text()), std::back_inserter(written));
    const auto has = [&](const QString &pattern) {
        return std::ranges::any_of(written, [&](const undo::WrittenStatement &each) { return each.matches(pattern); });
    };
    if (dialect == Dialect::MySql || std::ranges::all_of(statements, &QString::isEmpty, &ddl::Statement::sql))
        return statements;
    if (statements.size() == 1 && has("^(?:create (?:unique )?|drop )index concurrently "))
        statements.first().sql = ddl::withGroupReplaced(statements.first().sql,
                                                        "^(?:CREATE (?:UNIQUE )?|DROP )(INDEX) ", "INDEX CONCURRENTLY");
    else if (!written.empty() && !written.front().matches("^(?:commit|end)") && has("^(?:begin|start transaction)") &&
             has("^(?:commit|end)"))
        statements = ddl::Statements{ddl::Statement{"BEGIN"}} + statements << ddl::Statement{"COMMIT"};
    if (statements.first().sql != u"BEGIN" || !has(R"(^pragma foreign_keys = (?:off|0|false))"))
        return statements;
    statements.prepend(ddl::Statement{"PRAGMA foreign_keys = OFF"});
    // The only caveat of SQLite's is about foreign keys being on.
    for (ddl::Statement &statement : statements)
        statement.caveats.clear();
    if (has(R"(^pragma foreign_keys = (?:on|1|true))"))
        statements << ddl::Statement{"PRAGMA foreign_keys = ON"};
    return statements;
}

/// Names are written for the usual search path, and the runner may still be on the connection that changed it.
bool changesSearchPath(const Migration &migration)
{
    return std::ranges::any_of(migration.up.steps, [](const Step &step) {
        const QString text = step.changes.empty() ? step.span.text() : QString();
        return text.contains("search_path", Qt::CaseInsensitive) &&
               !ddl::groupIn(text, R"(^(set\s+(?:session\s+)?search_path|select\s.*set_config))").isEmpty();
    });
}

/// A function's body does not follow renames and drops, so it may name what was gone even before the up.
ddl::Statements withStaleBodiesUnchecked(const Schema &start, ddl::Statements statements)
{
    const auto makesRoutine = [](const ddl::Statement &each) {
        return !ddl::groupIn(each.sql, R"(^create\s+(?:or\s+replace\s+)?(function|procedure)\b)").isEmpty();
    };
    if (std::ranges::none_of(std::as_const(statements), makesRoutine))
        return statements;
    const QList<qsizetype> refused = undo::refusedAmong(Dialect::Postgres, start, statements);
    for (const qsizetype position : std::views::reverse(refused)) {
        if (makesRoutine(statements.at(position))) {
            statements.insert(position + 1, ddl::Statement{"RESET check_function_bodies"});
            statements.insert(position, ddl::Statement{"SET check_function_bodies = off"});
        }
    }
    return statements;
}

} // namespace

QStringList Undo::messages() const
{
    QStringList texts;
    for (const Loss &loss : losses)
        texts << loss.message;
    return texts;
}

Undo undoSql(Dialect dialect, const Migration &migration, std::span<const Migration> earlier)
{
    Schema goal = migration.before;
    Schema start = migration.after();
    undo::bringTextsUpToDate(dialect, earlier, goal, start);
    ddl::Statements statements = ddl::statementsBetween(dialect, start, goal);
    if (dialect == Dialect::Sqlite)
        statements = undo::withBrokenViewsSetAside(start, goal, statements);
    if (dialect == Dialect::Postgres)
        statements = withStaleBodiesUnchecked(start, statements);
    if (dialect == Dialect::Postgres && !statements.isEmpty() &&
        (changesSearchPath(migration) || std::ranges::any_of(earlier, changesSearchPath)))
        statements.prepend(ddl::Statement{"SET LOCAL search_path = public"});
    undo::MarkedScript script(inTheMannerOf(dialect, migration.up, statements));
    undo::markSteps(dialect, migration, script);
    undo::markData(dialect, migration, script);
    undo::markUntracked(dialect, migration, earlier, script);
    undo::markDifferences(dialect, start, goal, script);
    return script.written();
}

} // namespace migrascope::sql
