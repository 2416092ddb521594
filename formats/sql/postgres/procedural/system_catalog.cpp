#include "formats/sql/postgres/procedural/system_catalog.h"

#include "formats/sql/postgres/procedural/catalog_rows.h"

namespace migrascope::sql::postgres {
namespace {

/// Types and namespaces are told apart by their names. Being negative keeps these clear of the ids of objects.
Value oidByName(const QString &name, size_t seed)
{
    return Value::ofOid(-static_cast<qint64>(qHash(name, seed) >> 1), name);
}

} // namespace

Value oidOfRelation(const Relation &relation)
{
    if (relation.index)
        return Value::ofOid(relation.index->id, userTypeSpelling(relation.indexed->space, relation.index->name));
    if (relation.table)
        return Value::ofOid(relation.table->id, userTypeSpelling(relation.table->space, relation.table->name));
    return relation.sequence ? Value::ofOid(relation.sequence->id,
                                            userTypeSpelling(relation.sequence->space, relation.sequence->name))
                             : Value::null();
}

Value oidOfSpace(const QString &space)
{
    return oidByName(schemaNameOf(space), 1);
}

Value thisDatabase()
{
    return {.text = QString(unknownPart) + "_database"};
}

Value oidOfType(const QString &spelling)
{
    return spelling.isEmpty() || spelling == literalType ? Value() : oidByName(spelling, 2);
}

std::optional<QList<Values>> catalogRows(const Execution &run, const Name &table)
{
    const bool isStandard = table.space == "information_schema";
    if (!isStandard && (table.space.value_or("pg_catalog") != u"pg_catalog" || !table.name.startsWith("pg_")))
        return std::nullopt;
    CatalogRows rows(run, table.name);
    for (const TablePtr &each : run.schema.tables())
        rows.addTable(*each);
    for (const NamedObjectPtr &each : run.schema.objects())
        rows.addObject(*each);
    rows.addBuiltIns();
    return rows.take();
}

} // namespace migrascope::sql::postgres
