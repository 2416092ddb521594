#include "formats/sql/postgres/syntax/identifiers.h"
#include "formats/sql/postgres/tables/alter_column.h"
#include "formats/sql/postgres/tables/indexes.h"
#include "formats/sql/postgres/tables/inheritance.h"
#include "formats/sql/postgres/tables/new_table.h"

namespace migrascope::sql::postgres {
namespace {

/// References follow by themselves; the texts of expressions are rewritten here.
void renameIn(Table &table, const QString &from, const QString &to)
{
    const auto rewrite = [&](QString &text) { text = withColumnRenamed(text, from, to); };
    const auto rewriteProperty = [&](Entity &entity, const QString &key) {
        if (entity.properties.contains(key))
            rewrite(entity.properties[key]);
    };
    findPart(table.columns, from)->name = to;
    rewriteProperty(table, "partition by");
    for (Column &column : table.columns)
        rewriteProperty(column, "generated");
    for (Constraint &constraint : table.constraints)
        rewrite(constraint.expression);
    for (Index &index : table.indexes) {
        rewrite(index.predicate);
        rewriteProperty(index, "include");
        for (Reference &key : index.columns) {
            if (key.id == 0)
                rewrite(key.name);
        }
    }
}

} // namespace

void renameColumn(const Execution &run, const Table &table, const Name &from, const QString &to, Ast node)
{
    const bool recurse = node["relation"]["inh"] || table.kind == Table::Kind::Structure;
    if (!requireColumn(run, table, from.name, from.location) || !requireWholeFamily(run, table, from, recurse) ||
        !requireUntyped(run, table))
        return;
    for (const ObjectId id : withDescendants(run.schema, table.id) + typedTablesOf(run, table, node)) {
        const TablePtr member = run.schema.table(id);
        if (!claimColumnName(run, *member, to, from.location))
            return;
        if (!member->column(from.name))
            continue;
        for (const Index &index : member->indexes)
            run.connection.formerIndexColumns.insert(index.id, namePartsOf(run.connection, index));
        editTable(run.schema, id, [&](Table &edited) { renameIn(edited, from.name, to); });
    }
}

} // namespace migrascope::sql::postgres
