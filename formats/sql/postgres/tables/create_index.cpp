#include "formats/sql/postgres/statements.h"
#include "formats/sql/postgres/tables/indexes.h"
#include "formats/sql/postgres/tables/options.h"
#include "models/schema/wording.h"

namespace migrascope::sql::postgres {

void createIndex(const Execution &run, Ast node)
{
    if (node["concurrent"])
        requireNoTransaction(run, "CREATE INDEX CONCURRENTLY");
    const Name name = Name::ofRelation(node["relation"]);
    const TablePtr table = requireTable(run, name);
    if (!table)
        return;
    if (table->kind != Table::Kind::Table && table->kind != Table::Kind::MaterializedView)
        return refuseWrongKind(run, name, nounOf(*table), Tr::tr("table"));
    if (node["concurrent"] && isPartitioned(*table)) {
        run.refuse(fault::invalidDefinition, name.span(run),
                   Tr::tr("An index on the partitioned table \"%1\" cannot be built concurrently").arg(name.shown()),
                   {name.name},
                   Tr::tr("Create it ON ONLY the parent, build one on each partition concurrently, and attach those."));
    }

    Index index;
    index.name = node["idxname"].text();
    index.unique = static_cast<bool>(node["unique"]);
    index.source = run.statement.span();
    if (node["accessMethod"] != "btree")
        index.properties.insert("using", node["accessMethod"].text());
    if (node["nulls_not_distinct"])
        index.properties.insert("nulls not distinct", {});
    setStorageOptions(run, index, node["options"]);
    const QStringList texts = run.statement.bracketedItems(name.location);
    for (const Ast element : node["indexParams"]) {
        if (!addIndexKey(run, *table, index, element, texts.value(index.columns.size()), name.location))
            return;
    }
    QStringList included;
    for (const Ast element : node["indexIncludingParams"])
        included << element["name"].text();
    if (!addIncludedColumns(run, *table, index, included, name.location))
        return;
    setPredicate(run, *table, index, node["whereClause"]);
    if (node["if_not_exists"] && relationIn(run.schema, table->space, index.name))
        checkIndexDefinition(run, *table, index, index.source);
    else
        addIndex(run, table->id, {index}, static_cast<bool>(node["relation"]["inh"]));
}

} // namespace migrascope::sql::postgres
