#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/statements.h"
#include "formats/sql/postgres/tables/columns.h"
#include "formats/sql/postgres/tables/new_table.h"
#include "formats/sql/postgres/tables/options.h"

namespace migrascope::sql::postgres {
namespace {

/// Gives a table the columns of a query, and a view also what the query depends on.
void fillFromQuery(const Execution &run, Table &table, Ast query, const QStringList &names)
{
    QueryResolver resolver(run);
    const RowShape row = query.is("SelectStmt") ? resolver.query(query) : RowShape{.open = true};
    table.hasUnknownColumns = row.open;
    if (!row.open && names.size() > row.fields.size())
        run.refuse(fault::wrongCount, run.statement.spanOfName(names.last()),
                   Tr::tr("There are more column names than the query has columns"), {});
    for (qsizetype i = 0; i < (row.open && !names.isEmpty() ? names.size() : row.fields.size()); ++i) {
        Column column;
        column.name = names.value(i, row.fields.value(i).name);
        if (!claimColumnName(run, table, column.name, query.firstLocation()))
            continue;
        const Type type = row.open && !names.isEmpty() ? Type() : row.fields[i].type;
        setColumnType(run.schema, column, type.spelling == literalType ? Type{"text"} : type);
        column.source = table.source;
        table.columns << column;
    }
    if (table.isView())
        table.uses = resolver.uses();
    // A view that replaces itself can name its own earlier columns.
    table.uses.removeIf([&](const Dependency &used) { return used.object == table.id; });
}

/// A view can only grow at its end.
void checkReplacement(const Execution &run, const Table &old, Table &view)
{
    for (qsizetype i = 0; i < old.columns.size() && !old.hasUnknownColumns && !view.hasUnknownColumns; ++i) {
        const Column &was = old.columns[i];
        const Column now = view.columns.value(i);
        const bool changesType = !now.type.isEmpty() && !was.type.isEmpty() && now.type != was.type;
        if (now.name != was.name || changesType) {
            run.refuse(fault::invalidDefinition, run.statement.spanOfName(view.name),
                       Tr::tr(R"(Replacing view "%1" would remove, move, rename or retype its column "%2")")
                           .arg(view.qualifiedName(), was.name),
                       {view.name}, Tr::tr("Add new columns at the end, or drop the view and create it again."));
            break;
        }
    }
    for (Column &column : view.columns) {
        if (const Column *was = old.column(column.name)) {
            column.id = was->id;
            column.comment = was->comment;
            column.defaultValue = was->defaultValue;
        }
    }
}

void createFromQuery(const Execution &run, Ast query, Ast into, Table::Kind kind, bool ifNotExists)
{
    std::optional<Table> table = newTable(run, into["rel"], kind, ifNotExists);
    if (!table) {
        if (query.is("SelectStmt"))
            QueryResolver(run).query(query);
        return;
    }
    fillFromQuery(run, *table, query, into["colNames"].names());
    setStorageOptions(run, *table, into["options"]);
    if (table->isView())
        table->definition = run.statement.restAfter("as", into["rel"].location());
    if (into["onCommit"] == "ONCOMMIT_DROP")
        run.connection.droppedOnCommit << table->id;
    bool isIncomplete = table->hasUnknownColumns;
    for (Column &column : table->columns) {
        if (column.type.isEmpty() && !table->isView()) {
            column.type = literalType;
            isIncomplete = true;
        }
    }
    if (isIncomplete && !table->isView() && table->space != temporarySpace && run.findings.empty()) {
        run.giveUp(run.statement.spanAt(into["rel"]),
                   Tr::tr("Not all columns and types of \"%1\" could be worked out from its query")
                       .arg(table->qualifiedName()),
                   {table->name});
    }
    run.schema.put(std::move(*table));
}

} // namespace

void createView(const Execution &run, Ast node)
{
    const Name name = Name::ofRelation(node["view"]);
    const QString space = creationSpace(run, node["view"]);
    const TablePtr old = node["replace"] ? run.schema.table(space, name.name) : nullptr;
    const bool replaces = old && old->kind == Table::Kind::View;
    std::optional<Table> view = replaces ? *old : newTable(run, node["view"], Table::Kind::View, false);
    if (!view)
        return;
    view->columns.clear();
    view->properties.clear();
    setStorageOptions(run, *view, node["options"]);
    view->source = run.statement.span();
    view->definition = run.statement.restAfter("as", name.location);
    fillFromQuery(run, *view, node["query"], node["aliases"].names());
    if (replaces)
        checkReplacement(run, *old, *view);
    for (const Dependency &used : std::as_const(view->uses)) {
        if (const TablePtr table = run.schema.table(used.object); table && table->space == temporarySpace)
            view->space = temporarySpace;
    }
    run.schema.put(std::move(*view));
}

void createTableAs(const Execution &run, Ast node)
{
    const auto kind = node["objtype"] == "OBJECT_MATVIEW" ? Table::Kind::MaterializedView : Table::Kind::Table;
    createFromQuery(run, node["query"], node["into"], kind, static_cast<bool>(node["if_not_exists"]));
}

void selectInto(const Execution &run, Ast select, Ast into)
{
    createFromQuery(run, select, into, Table::Kind::Table, false);
}

} // namespace migrascope::sql::postgres
