#include "models/schema/ddl/transition.h"

namespace migrascope::ddl {
namespace {

Table withNamesOf(Dialect dialect, const Table &goal, Table table)
{
    NewNames names;
    for (Column &column : table.columns) {
        if (const Column *later = findPart(goal.columns, column.id); later && later->name != column.name)
            names.insert(std::exchange(column.name, later->name), later->name);
    }
    for (Constraint &key : table.constraints) {
        if (dialect == Dialect::MySql && isForeignKey(key) && key.name.startsWith(table.name + "_ibfk_"))
            key.name.replace(0, table.name.size(), goal.name);
    }
    table.space = goal.space;
    table.name = goal.name;
    return withColumnsRenamed(dialect, std::move(table), names);
}

} // namespace

Transition::Transition(Dialect engine, Schema start, Schema goal)
    : dialect(engine), from(std::move(start)), to(std::move(goal)), renamed(from)
{
    Schema::forEachDifference(from, to, [&](ObjectId id) {
        const NamedObjectPtr object = from.object(id) ? from.object(id) : to.object(id);
        if (!object || object->kind != NamedObject::Kind::Attachment)
            changed << id;
        if (from.table(id) && to.table(id))
            renamed.put(withNamesOf(dialect, *to.table(id), *renamed.table(id)));
    });
}

QList<TablePtr> Transition::tablesOnlyIn(const Schema &one, const Schema &other) const
{
    QList<TablePtr> tables;
    for (const ObjectId id : changed) {
        if (const TablePtr table = one.table(id); table && !table->isView() && !other.table(id))
            tables << table;
    }
    return tables;
}

QList<ObjectId> Transition::keptTables() const
{
    QList<ObjectId> ids = changed;
    ids.removeIf([&](ObjectId id) { return !from.table(id) || !to.table(id) || to.table(id)->isView(); });
    return ids;
}

const Entity *entityAt(const Schema &schema, const Key &key)
{
    const TablePtr table = schema.table(key.first);
    if (!table)
        return schema.object(key.first).get();
    if (key.second == 0)
        return table.get();
    if (const Column *column = findPart(table->columns, key.second))
        return column;
    if (const Constraint *constraint = findPart(table->constraints, key.second))
        return constraint;
    return findPart(table->indexes, key.second);
}

QString subjectOf(const Schema &schema, const Key &key)
{
    if (const NamedObjectPtr object = schema.object(key.first)) {
        const TablePtr owner = object->kind == NamedObject::Kind::Sequence ? nullptr : schema.table(object->owner);
        return owner ? qualify(owner->qualifiedName(), object->name) : object->qualifiedName();
    }
    const Entity *entity = entityAt(schema, key);
    if (!entity)
        return {};
    const QString table = schema.table(key.first)->qualifiedName();
    return key.second == 0 ? table : qualify(table, entity->name);
}

bool isForeignKey(const Constraint &constraint)
{
    return constraint.kind == Constraint::Kind::ForeignKey;
}

Table withColumnsRenamed(Dialect dialect, Table table, const NewNames &names)
{
    const auto rewrite = [&](QString &text) { text = withColumnsRenamed(dialect, text, names); };
    const auto rewriteProperty = [&](Entity &entity, const QString &key) {
        if (entity.properties.contains(key))
            rewrite(entity.properties[key]);
    };
    for (Column &column : table.columns)
        rewriteProperty(column, dialect == Dialect::Sqlite ? "as" : "generated");
    for (Constraint &constraint : table.constraints) {
        rewrite(constraint.expression);
        rewriteProperty(constraint, "keys");
        if (const QString owner = constraint.properties.value("column"); names.contains(owner))
            constraint.properties.insert("column", names.value(owner));
    }
    for (Index &index : table.indexes) {
        rewrite(index.predicate);
        rewriteProperty(index, "include");
        for (Reference &key : index.columns) {
            if (key.id == 0)
                rewrite(key.name);
        }
    }
    return table;
}

} // namespace migrascope::ddl
