#include "formats/sql/postgres/catalog/types.h"
#include "formats/sql/postgres/tables/inheritance.h"

namespace migrascope::sql::postgres {
namespace {

bool isCompositeType(const Schema &schema, const Dependency &used)
{
    const TablePtr table = used.part == 0 ? schema.table(used.object) : nullptr;
    return table && table->kind == Table::Kind::Structure;
}

} // namespace

QList<ObjectId> typedTablesOf(const Execution &run, const Table &type, Ast clause)
{
    QList<ObjectId> ids = type.kind == Table::Kind::Structure ? run.schema.dependentsOf(type.id) : QList<ObjectId>();
    ids.removeIf([&](ObjectId id) {
        const TablePtr table = run.schema.table(id);
        return !table || table->isView() || !table->uses.contains(Dependency{type.id});
    });
    if (!ids.isEmpty() && clause["behavior"] != "DROP_CASCADE") {
        run.refuse(fault::stillNeeded, run.statement.spanOfName(type.name),
                   Tr::tr(R"(Table "%1" is of the type "%2")")
                       .arg(run.schema.table(ids.first())->qualifiedName(), type.qualifiedName()),
                   {type.name}, Tr::tr("Add CASCADE to change the table too."));
    }
    return ids;
}

bool requireUntyped(const Execution &run, const Table &table)
{
    const auto isType = [&](const Dependency &used) { return isCompositeType(run.schema, used); };
    if (table.isView() || std::ranges::none_of(table.uses, isType))
        return true;
    run.refuse(fault::wrongKind, run.statement.spanOfName(table.name),
               Tr::tr("The columns of \"%1\" can change only with its type").arg(table.qualifiedName()), {table.name});
    return false;
}

void setTableType(const Execution &run, ObjectId table, Ast typeName)
{
    editTable(run.schema, table, [&](Table &edited) {
        edited.uses.removeIf([&](const Dependency &used) { return isCompositeType(run.schema, used); });
        if (const ObjectId type = typeName ? resolveType(run, typeName).id : 0)
            edited.uses << Dependency{type};
    });
}

} // namespace migrascope::sql::postgres
