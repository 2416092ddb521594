#include "formats/sql/postgres/syntax/identifiers.h"
#include "formats/sql/postgres/tables/alter_column.h"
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

void renameColumn(const Execution &run, const Table &table, const Name &from, const QString &to)
{
    if (!requireColumn(run, table, from.name, from.location))
        return;
    if (isInherited(run.schema, table, from.name)) {
        return run.refuse(fault::invalidDefinition, from.span(run),
                          Tr::tr("Column \"%1\" is inherited, and can be renamed only in the parent").arg(from.name),
                          {table.name});
    }
    for (const ObjectId id : withDescendants(run.schema, table.id)) {
        const TablePtr member = run.schema.table(id);
        if (!claimColumnName(run, *member, to, from.location))
            return;
        if (member->column(from.name))
            editTable(run.schema, id, [&](Table &edited) { renameIn(edited, from.name, to); });
    }
}

} // namespace migrascope::sql::postgres
