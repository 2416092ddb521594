#include "formats/sql/postgres/temporary_objects.h"

#include "formats/sql/postgres/catalog/execution.h"

namespace migrascope::sql::postgres {

void TemporaryObjects::putInto(Schema &schema)
{
    for (const TablePtr &table : std::exchange(m_tables, {}))
        schema.put(*table);
    for (const NamedObjectPtr &object : std::exchange(m_objects, {}))
        schema.put(*object);
}

void TemporaryObjects::takeFrom(Schema &schema, const Schema &before)
{
    Schema::forEachDifference(before, schema, [&](ObjectId id) {
        const TablePtr table = schema.table(id);
        const NamedObjectPtr object = schema.object(id);
        const TablePtr owner = object ? schema.table(object->owner) : nullptr;
        if (table && table->space == temporarySpace)
            m_tables << table;
        else if (object && (owner ? owner->space : object->space) == temporarySpace)
            m_objects << object;
    });
    for (const TablePtr &table : std::as_const(m_tables))
        schema.remove(table->id);
    for (const NamedObjectPtr &object : std::as_const(m_objects))
        schema.remove(object->id);
}

void TemporaryObjects::dropTables(const QList<ObjectId> &ids)
{
    m_tables.removeIf([&](const TablePtr &table) { return ids.contains(table->id); });
    m_objects.removeIf([&](const NamedObjectPtr &object) { return ids.contains(object->owner); });
}

} // namespace migrascope::sql::postgres
