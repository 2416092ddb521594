#include "models/graph/relations/card_fields.h"

#include "models/graph/relations/cardinality.h"

namespace migrascope::graph {
namespace {

KeyRoles rolesOf(const Table &table, const Column &column)
{
    KeyRoles roles;
    bool isWholePrimaryKey = false;
    for (const Constraint &key : table.constraints) {
        if (std::ranges::find(key.columns, column.id, &Reference::id) == key.columns.end())
            continue;
        roles.isForeign |= key.kind == Constraint::Kind::ForeignKey;
        roles.isPrimary |= key.kind == Constraint::Kind::PrimaryKey;
        isWholePrimaryKey |= key.kind == Constraint::Kind::PrimaryKey && key.columns.size() == 1;
    }
    roles.isUnique = !isWholePrimaryKey && areUnique(table, {{column.name, column.id}});
    return roles;
}

ChangeMark markOf(const CardField &field, const Column &earlier)
{
    const Column &now = *field.column;
    if (now.type != earlier.type || now.nullable != earlier.nullable || now.defaultValue != earlier.defaultValue ||
        now.comment != earlier.comment || now.properties != earlier.properties || field.roles != field.earlierRoles)
        return ChangeMark::Changed;
    return now.name == earlier.name ? ChangeMark::None : ChangeMark::Renamed;
}

} // namespace

QList<CardField> fieldsOf(const Table &table, ChangeMark mark)
{
    QList<CardField> fields;
    fields.reserve(table.columns.size());
    for (const Column &column : table.columns) {
        const KeyRoles roles = rolesOf(table, column);
        fields << CardField{&column, nullptr, roles, roles, mark, containerOf(table, column)};
    }
    return fields;
}

QList<CardField> fieldsBetween(const Table &earlier, const Table &table)
{
    QList<CardField> fields = fieldsOf(table, ChangeMark::Added);
    qsizetype next = 0;
    for (const CardField &old : fieldsOf(earlier, ChangeMark::Removed)) {
        const auto same = std::ranges::find_if(fields, [&](const CardField &field) {
            return field.mark == ChangeMark::Added && (earlier.id == table.id ? field.column->id == old.column->id
                                                                              : field.column->name == old.column->name);
        });
        if (same == fields.end()) {
            fields.insert(next++, old);
            continue;
        }
        same->earlierRoles = old.roles;
        same->mark = markOf(*same, *old.column);
        if (same->mark != ChangeMark::None)
            same->earlier = old.column;
        next = same - fields.begin() + 1;
    }
    return fields;
}

} // namespace migrascope::graph
