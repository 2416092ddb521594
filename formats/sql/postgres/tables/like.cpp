#include "formats/sql/postgres/tables/like.h"

#include "formats/sql/postgres/tables/columns.h"
#include "formats/sql/postgres/tables/indexes.h"
#include "formats/sql/postgres/tables/new_table.h"

namespace migrascope::sql::postgres {
namespace {

/// The bits of LIKE's INCLUDING options.
namespace including {
constexpr int comments = 1 << 0;
constexpr int constraints = 1 << 2;
constexpr int defaults = 1 << 3;
constexpr int generated = 1 << 4;
constexpr int identity = 1 << 5;
constexpr int indexes = 1 << 6;
} // namespace including

/// Since PostgreSQL 17 a partition has its parent's identity columns. Before, they were plain ones there.
bool mayShareIdentity(const Schema &schema, const Table &table)
{
    const TablePtr parent = isPartition(table) ? schema.table(table.parents.value(0)) : nullptr;
    return parent && (std::ranges::any_of(parent->columns, isIdentity) || mayShareIdentity(schema, *parent));
}

} // namespace

void copyColumnsLike(const Execution &run, Ast like, const Table &source, Table &table)
{
    const int options = like["options"].number();
    if ((options & including::identity) != 0 && mayShareIdentity(run.schema, source)) {
        run.giveUp(run.statement.spanAt(like),
                   Tr::tr("Whether a copy of a partition gets an identity column depends on the server's version"),
                   {table.name});
    }
    for (Column column : source.columns) {
        if (const Column *own = table.column(column.name); own && own->inherited) {
            findPart(table.columns, column.name)->inherited = false;
            continue;
        }
        if (!claimColumnName(run, table, column.name, like["relation"].location()))
            continue;
        column.id = run.schema.newId();
        column.inherited = false;
        column.source = run.statement.spanAt(like);
        column.uses = transplanted(column.uses, source, table);
        if ((options & (isGenerated(column) ? including::generated : including::defaults)) == 0) {
            setDefault(run, table, column, Ast(), {});
            column.properties.remove("generated");
        }
        if (isIdentity(column) && (options & including::identity) != 0)
            addOwnedSequence(run, table, column);
        else
            column.properties.remove("identity");
        if ((options & including::comments) == 0)
            column.comment.clear();
        table.columns << column;
    }
    retieGeneratedColumns(source, table);
}

void copyConstraintsLike(const Execution &run, Ast like, const Table &source, const Table &table)
{
    const int options = like["options"].number();
    for (Constraint check : (options & including::constraints) != 0 ? source.constraints : QList<Constraint>()) {
        if (check.kind != Constraint::Kind::Check || findPart(run.schema.table(table.id)->constraints, check.name))
            continue;
        check.id = 0;
        check.properties.remove("inherited");
        if ((options & including::comments) == 0)
            check.comment.clear();
        check.columns = referencesTo(namesOf(check.columns));
        check.uses = transplanted(check.uses, source, table);
        editTable(run.schema, table.id, [&](Table &edited) { edited.constraints << check; });
    }
    for (const Index &index : (options & including::indexes) != 0 ? source.indexes : QList<Index>()) {
        NewIndex copy = copyOfIndex(run, source, index, table);
        if ((options & including::comments) != 0)
            copy.index.comment = index.comment;
        addIndex(run, table.id, copy, true);
    }
}

} // namespace migrascope::sql::postgres
