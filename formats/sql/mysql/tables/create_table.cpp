#include "formats/sql/mysql/queries/resolver.h"
#include "formats/sql/mysql/statements.h"
#include "formats/sql/mysql/tables/table_edit.h"

namespace migrascope::sql::mysql {
namespace {

template <typename Part>
void makeNew(QList<Part> &parts, const Span &source)
{
    for (Part &part : parts) {
        part.id = 0;
        part.source = source;
        if constexpr (requires { part.columns; })
            part.columns = referencesTo(namesOf(part.columns));
    }
}

/// Everything but the foreign keys and triggers.
void copyTable(const Execution &run, Table table, const Name &like)
{
    const bool temporary = isTemporary(table);
    if (const TablePtr model = requireBaseTable(run, like)) {
        const Table own = std::exchange(table, *model);
        table.id = own.id;
        table.name = own.name;
        table.space = own.space;
        table.source = own.source;
        table.constraints.removeIf([](const Constraint &key) { return key.kind == Constraint::Kind::ForeignKey; });
        makeNew(table.columns, run.span);
        makeNew(table.constraints, run.span);
        makeNew(table.indexes, run.span);
        table.properties.remove("temporary");
        if (temporary)
            table.properties.insert("temporary", {});
        if (run.schema.doubtAbout(model->name))
            run.giveUp(Tr::tr("This copies \"%1\", of which not all is known").arg(model->name), {table.name});
    } else {
        table.hasUnknownColumns = true;
    }
    homeOf(run, table).put(table);
}

ColumnSpec specOf(const Column &column, const Span &span)
{
    ColumnSpec spec{.name = {column.name, span},
                    .type = ColumnType::of(column.type),
                    .characterSet = column.properties.value("character set"),
                    .collation = column.properties.value("collation"),
                    .nullable = column.nullable,
                    .comment = column.comment,
                    .span = span};
    if (column.defaultValue)
        spec.defaultValue = Formula{*column.defaultValue};
    else if (column.properties.contains("auto_increment") && !column.properties.contains("no default"))
        spec.defaultValue = Formula{"0"};
    return spec;
}

/// The query's columns come last, also those that the statement defines itself.
void addResultColumns(TableEdit &edit, const Relation &result)
{
    std::vector<ColumnSpec> &columns = edit.changes.columns;
    auto declared = std::ssize(columns);
    for (const Column &column : result.columns) {
        const auto own = std::find_if(columns.begin(), columns.begin() + declared,
                                      [&](const ColumnSpec &spec) { return sameName(spec.name.text, column.name); });
        if (own == columns.begin() + declared) {
            columns.push_back(specOf(column, column.source));
        } else {
            std::rotate(own, own + 1, columns.end());
            --declared;
        }
    }
    edit.table.hasUnknownColumns = !result.isComplete;
}

/// False if the statement goes no further.
bool makeRoom(const Execution &run, const CreateTable &statement, const Table &table)
{
    const TablePtr taken = homeOf(run, table).table(table.space, table.name);
    if (!taken && (statement.isTemporary || !findObject(run, ObjectKind::Sequence, statement.name)))
        return true;
    if (taken && !taken->isView() && statement.onConflict == OnConflict::Replace) {
        Schema hidden =
            statement.isTemporary ? run.connection.temporaryTables : std::exchange(run.connection.temporaryTables, {});
        dropTables(run, {.names = {statement.name}});
        if (!statement.isTemporary)
            run.connection.temporaryTables = hidden;
        return true;
    }
    if (statement.onConflict != OnConflict::Skip)
        refuseDuplicate(run, nounOf(taken && taken->isView() ? ObjectKind::View : ObjectKind::Table), statement.name);
    return false;
}

} // namespace

void replayStatement(const Execution &run, const CreateTable &statement)
{
    checkName(run, statement.name);
    Table table;
    table.name = statement.name.text;
    table.space = spaceForNew(run, statement.name);
    table.source = run.span;
    if (statement.isTemporary)
        table.properties.insert("temporary", {});
    const Relation result = statement.query ? resolve(run, *statement.query) : Relation();
    if (!makeRoom(run, statement, table)) {
        if (!statement.like.isEmpty() && statement.onConflict == OnConflict::Skip)
            requireTable(run, statement.like);
        return;
    }
    table.id = homeOf(run, table).newId();
    if (!statement.like.isEmpty())
        return copyTable(run, table, statement.like);
    TableEdit edit{run, table, statement.changes};
    if (statement.query)
        addResultColumns(edit, result);
    carryOut(std::move(edit));
}

} // namespace migrascope::sql::mysql
