#include "formats/sql/mysql/statements.h"
#include "formats/sql/mysql/tables/table_edit.h"

namespace migrascope::sql::mysql {
namespace {

/// MySQL drops the tables of one statement together, and MariaDB one after the other.
void refuseIfReferenced(const Execution &run, const Table &table, const Name &name, const QList<Name> &droppedLater,
                        const QString &pattern)
{
    if (!run.connection.checksForeignKeys())
        return;
    for (const auto &[child, key] : keysReferringTo(run.schema, table)) {
        const QString message = pattern.arg(table.name, key.name, child->name);
        if (std::ranges::any_of(droppedLater,
                                [&child = child](const Name &each) { return each.text == child->name; })) {
            run.onlyMariaDbRefuses(rule::dependentObject, name.span, message);
            continue;
        }
        refuseForKey(run, *child, rule::dependentObject, name.span, message, Tr::tr("Drop the foreign key first."));
        run.findings.back().subjects << table.name;
        return;
    }
}

TablePtr tableToDrop(const Execution &run, const Drop &statement, const Name &name)
{
    const bool wantsView = statement.kind == ObjectKind::View;
    TablePtr table = wantsView ? run.schema.table(spaceOf(run, name), name.text) : findTable(run, name);
    if (table && (table->isView() != wantsView || (statement.isTemporary && !isTemporary(*table)))) {
        if (!statement.isConditional)
            refuseMissing(run, statement.kind, name);
        return nullptr;
    }
    if (table || statement.isConditional)
        return table;
    if (!wantsView && !statement.isTemporary)
        return requireBaseTable(run, name);
    refuseMissing(run, statement.kind, name);
    return nullptr;
}

} // namespace

bool renameTable(const Execution &run, Table table, const Name &newName)
{
    checkName(run, newName);
    const QString space = spaceOf(run, newName);
    Schema &home = homeOf(run, table);
    if (const TablePtr taken = home.table(space, newName.text)) {
        refuseDuplicate(run, nounOf(taken->isView() ? ObjectKind::View : ObjectKind::Table), newName);
        return false;
    }
    const QString stem = table.name + "_ibfk_";
    for (Constraint &key : table.constraints) {
        if (key.kind == Constraint::Kind::ForeignKey && key.name.startsWith(stem))
            key.name.replace(0, table.name.size(), newName.text);
    }
    if (!isTemporary(table) && run.schema.doubtAbout(table.name) && !run.schema.doubtAbout(newName.text))
        run.schema.addDoubt({run.schema.doubtAbout(table.name)->cause, {newName.text}});
    table.name = newName.text;
    table.space = space;
    home.put(std::move(table));
    return true;
}

void replayStatement(const Execution &run, const AlterTable &statement)
{
    if (statement.isConditional && !findTable(run, statement.name))
        return;
    const TablePtr table = requireBaseTable(run, statement.name);
    if (!table) {
        if (liesOutsideHistory(run, statement.name))
            run.giveUp(
                Tr::tr("Table \"%1\" is in a database that the history does not describe").arg(statement.name.shown()),
                {statement.name.text});
        else if (!statement.newName.isEmpty())
            run.schema.addDoubt({run.span, {statement.newName.text}});
        return;
    }
    const std::optional<Formula> &partitioning = statement.changes.options.partitioning;
    if ((statement.managesPartitions || (partitioning && partitioning->text.isEmpty())) &&
        !table->properties.contains("partition by"))
        run.refuse(rule::invalidSchema, statement.name.span, Tr::tr("Table \"%1\" is not partitioned").arg(table->name),
                   {table->name});
    carryOut({run, *table, statement.changes});
    const Name &newName = statement.newName;
    if (!newName.isEmpty() && (newName.text != table->name || spaceOf(run, newName) != table->space))
        renameTable(run, *homeOf(run, *table).table(table->id), newName);
}

void replayStatement(const Execution &run, const RenameTables &statement)
{
    for (const auto &[oldName, newName] : statement.pairs) {
        if (const NamedObjectPtr sequence = findObject(run, ObjectKind::Sequence, oldName)) {
            replayStatement(run, AlterObject{ObjectKind::Sequence, oldName, newName});
        } else if (!statement.isConditional || findTable(run, oldName)) {
            if (const TablePtr table = requireTable(run, oldName))
                renameTable(run, *table, newName);
            else
                run.schema.addDoubt({run.span, {newName.text}});
        }
    }
}

void replayStatement(const Execution &run, const Truncate &statement)
{
    if (const TablePtr table = requireBaseTable(run, statement.table)) {
        refuseIfReferenced(
            run, *table, statement.table, {},
            Tr::tr(R"(Table "%1" cannot be truncated, because the foreign key "%2" of "%3" refers to it)"));
    }
}

void dropTables(const Execution &run, const Drop &statement)
{
    for (const Name &name : statement.names) {
        if (const TablePtr table = tableToDrop(run, statement, name)) {
            refuseIfReferenced(
                run, *table, name, statement.names,
                Tr::tr(R"(Table "%1" cannot be dropped, because the foreign key "%2" of "%3" refers to it)"));
            homeOf(run, *table).remove(table->id);
        }
    }
}

} // namespace migrascope::sql::mysql
