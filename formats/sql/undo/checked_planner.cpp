#include "formats/sql/undo/checked_planner.h"

#include "formats/sql/undo/current_texts.h"
#include "formats/sql/undo/losses.h"
#include "formats/sql/undo/written_statement.h"
#include "models/schema/alignment.h"
#include "models/schema/ddl/sql_text.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::sql {
namespace {

std::span<const Migration> migrationsUpTo(const Moment &moment)
{
    return std::span(moment.history->migrations).first(moment.applied);
}

/// Attachments stay, since replay reads some of them.
Schema sqlPartOf(Dialect dialect, Schema schema)
{
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->kind != NamedObject::Kind::Attachment && ddl::isOutsideSql(dialect, *object))
            schema.remove(object->id);
    }
    return schema;
}

bool statementMatches(const ddl::Statement &statement, const QString &pattern)
{
    return !ddl::groupIn(statement.sql, '(' + pattern + ')').isEmpty();
}

/// A body follows no rename or drop, and tells nobody what it needs, so no order of statements is sure to satisfy it.
ddl::Statements withBodiesUnchecked(ddl::Statements statements)
{
    const auto makesRoutine = [](const ddl::Statement &each) {
        return statementMatches(each, R"(^create\s+(?:or\s+replace\s+)?(?:function|procedure)\b)");
    };
    if (std::ranges::none_of(std::as_const(statements), makesRoutine))
        return statements;
    statements.prepend(ddl::Statement{"SET check_function_bodies = off"});
    return statements << ddl::Statement{"RESET check_function_bodies"};
}

/// The values of an enum have no identity, so where their number changes too, a rename among them is a guess.
bool guessesLabels(const Schema &start, const Schema &goal)
{
    return std::ranges::any_of(goal.objects(), [&](const NamedObjectPtr &now) {
        const NamedObjectPtr was = now->kind == NamedObject::Kind::Enum ? start.object(now->id) : nullptr;
        return was && was->values.size() != now->values.size();
    });
}

void markHowToRun(Dialect dialect, bool labelsAreGuessed, undo::MarkedScript &script)
{
    for (qsizetype i = 0; i < script.statements().size(); ++i) {
        const ddl::Statement &statement = script.statements()[i];
        const auto advise = [&](qsizetype position, const QString &message) {
            script.mark(position, {Loss::Kind::Advice, {}, message});
        };
        if (dialect == Dialect::Postgres && statementMatches(statement, "^ALTER TYPE .* ADD VALUE "))
            advise(-1, Tr::tr("A new enum value cannot be used before it is committed, so run these one by one."));
        if (dialect == Dialect::Postgres && labelsAreGuessed &&
            statementMatches(statement, "^ALTER TYPE .* RENAME VALUE "))
            advise(i, Tr::tr("Enum values are paired by their places. Check each RENAME VALUE: it relabels rows."));
        if (dialect == Dialect::MySql && statementMatches(statement, R"(\bbegin\b.*;)"))
            advise(-1, Tr::tr("A body below holds semicolons, so the mysql client needs a DELIMITER around it."));
    }
}

/// What the migrations between two moments do beside changing the schema.
void markLeftOut(Dialect dialect, std::span<const Migration> between, undo::MarkedScript &script)
{
    constexpr qsizetype mostListed = 12;
    QList<Loss> found;
    for (const Migration &migration : between) {
        for (const Step &step : migration.up.steps) {
            const auto statements = undo::WrittenStatement::allIn(dialect, step.span.text());
            for (const undo::WrittenStatement &each : statements) {
                // A rebuild in SQLite copies its rows, and so does ours.
                const bool isPlainCopy = statements.size() > 1 && !each.reshapesCopiedRows();
                const bool isUntracked = each.isUntracked(step);
                if (isUntracked || (each.writesRows() && !isPlainCopy) || each.convertsInPlace() ||
                    each.matches("^(?:call |select .*[(])") || undo::reachesBeyondSchema(each.code()))
                    found << Loss{isUntracked ? Loss::Kind::Untracked : Loss::Kind::Data,
                                  {},
                                  Tr::tr("Migration %1, line %2: %3")
                                      .arg(migration.id, QString::number(step.span.start().line), each.excerpt())};
            }
        }
    }
    // A long run of inserts must not hide a grant, so it is only counted.
    const qsizetype total = found.size();
    if (total > mostListed)
        found.removeIf([](const Loss &loss) { return loss.kind == Loss::Kind::Data; });
    found = found.mid(0, mostListed);
    for (const Loss &loss : std::as_const(found))
        script.mark(-1, loss);
    if (const int rest = static_cast<int>(total - found.size()); rest > 0) {
        const QString message = Tr::tr(
            "%n statement(s) of the migrations, about rows, grants or the like, not listed here.", nullptr, rest);
        script.mark(-1, {Loss::Kind::Data, {}, message});
    }
}

} // namespace

Undo plannedSql(const Moment &from, const Moment &to)
{
    const Dialect dialect = to.history->dialect->dialect;
    const bool isOneHistory = from.history == to.history;
    Schema start = sqlPartOf(dialect, from.schema());
    Schema goal = sqlPartOf(dialect, to.schema());
    if (isOneHistory) {
        undo::bringTextsUpToDate(dialect, migrationsUpTo(to), goal, start);
    } else {
        Schema none;
        undo::bringTextsUpToDate(dialect, migrationsUpTo(from), start, none);
        undo::bringTextsUpToDate(dialect, migrationsUpTo(to), goal, none);
        goal = historyAlignedTo(start, goal, dialect == Dialect::Sqlite ? Qt::CaseInsensitive : Qt::CaseSensitive);
    }
    ddl::Statements statements = ddl::statementsBetween(dialect, start, goal);
    if (dialect == Dialect::Sqlite)
        statements = undo::withBrokenViewsSetAside(start, goal, statements);
    if (dialect == Dialect::Postgres)
        statements = withBodiesUnchecked(statements);

    const bool goesBack = isOneHistory && to.applied < from.applied;
    undo::MarkedScript script(statements, goesBack ? undo::Heading::Back : undo::Heading::Onward);
    markHowToRun(dialect, !isOneHistory || guessesLabels(start, goal), script);
    if (isOneHistory)
        markLeftOut(dialect, migrationsUpTo(goesBack ? from : to).subspan(std::min(from.applied, to.applied)), script);
    const Migration reversed{.before = goal, .up = {.after = start}};
    undo::markData(dialect, reversed, script);
    // From the start, all that is not recorded has just been listed.
    const bool looksBack = from.applied > 0 || !isOneHistory;
    undo::markUntracked(dialect, reversed, looksBack ? migrationsUpTo(to) : std::span<const Migration>(), script);
    undo::markDifferences(dialect, start, goal, script);
    return script.written();
}

QString CheckedPlanner::sqlBetween(const Moment &from, const Moment &to) const
{
    const Undo written = plannedSql(from, to);
    return written.hasStatements || !written.losses.isEmpty() ? written.sql : QString();
}

} // namespace migrascope::sql
