#include "formats/sql/postgres/tables/new_table.h"

namespace migrascope::sql::postgres {

std::optional<Table> newTable(const Execution &run, Ast rangeVar, Table::Kind kind, bool ifNotExists)
{
    const Name name = Name::ofRelation(rangeVar);
    Table table;
    table.space = creationSpace(run, rangeVar);
    if (ifNotExists && relationIn(run.schema, table.space, name.name))
        return std::nullopt;
    const bool isType = kind == Table::Kind::Structure;
    if ((isType && !claimTypeName(run, table.space, name)) || !claimRelationName(run, table.space, name) ||
        !claimTypeName(run, table.space, name))
        return std::nullopt;
    table.id = run.schema.newId();
    table.name = name.name;
    table.kind = kind;
    table.source = run.statement.span();
    if (rangeVar["relpersistence"] == "u")
        table.properties.insert("unlogged", {});
    return table;
}

bool claimColumnName(const Execution &run, const Table &table, const QString &name, int location)
{
    static const QStringList systemColumns{"ctid", "xmin", "xmax", "cmin", "cmax", "tableoid"};
    if (!table.column(name) && (table.kind != Table::Kind::Table || !systemColumns.contains(name)))
        return true;
    refuseDuplicate(run, fault::duplicateColumn, Tr::tr("column"), {{}, name, location}, table.name);
    return false;
}

} // namespace migrascope::sql::postgres
