#include "models/schema/schema_data.h"

namespace migrascope {
namespace {

/// Writes to the lists below only where something changes, so that they stay shared with earlier snapshots.
template <typename Part>
void assignIds(QList<Part> &parts, Schema &schema)
{
    for (qsizetype i = 0; i < parts.size(); ++i) {
        if (parts.at(i).id == 0)
            parts[i].id = schema.newId();
    }
}

bool operator==(const Reference &left, const Reference &right)
{
    return left.id == right.id && left.name == right.name;
}

/// Says whether anything changed.
bool bindColumns(QList<Reference> &references, const Table *table)
{
    const auto bound = [&](const Reference &reference) {
        const Column *column = table ? findPart(table->columns, reference.id) : nullptr;
        if (!column && table)
            column = table->column(reference.name);
        return column ? Reference{column->name, column->id} : Reference{reference.name};
    };
    if (std::ranges::all_of(std::as_const(references), [&](const Reference &each) { return bound(each) == each; }))
        return false;
    for (Reference &each : references)
        each = bound(each);
    return true;
}

bool bindTarget(Constraint &key, const Table &owner, const Schema &schema)
{
    const Reference old = key.referencedTable;
    TablePtr other = schema.table(old.id);
    const bool isOwner = old.id == owner.id || (!other && old.name == owner.qualifiedName());
    if (!other)
        other = schema.table(old.name);
    const Table *target = isOwner || (other && other->id == owner.id) ? &owner : other.get();
    key.referencedTable = target ? Reference{target->qualifiedName(), target->id} : Reference{old.name};
    return bindColumns(key.referencedColumns, target) || key.referencedTable != old;
}

bool bindReferences(Table &table, const Schema &schema)
{
    bool changed = false;
    for (qsizetype i = 0; i < table.constraints.size(); ++i) {
        Constraint constraint = table.constraints.at(i);
        const bool targetChanged =
            constraint.kind == Constraint::Kind::ForeignKey && bindTarget(constraint, table, schema);
        if (bindColumns(constraint.columns, &table) || targetChanged) {
            table.constraints[i] = std::move(constraint);
            changed = true;
        }
    }
    for (qsizetype i = 0; i < table.indexes.size(); ++i) {
        if (QList<Reference> columns = table.indexes.at(i).columns; bindColumns(columns, &table)) {
            table.indexes[i].columns = columns;
            changed = true;
        }
    }
    return changed;
}

/// Columns added at the end matter to nobody who refers to the table.
bool keepsNames(const Table &before, const Table &after)
{
    const auto same = [](const Column &left, const Column &right) {
        return left.id == right.id && left.name == right.name;
    };
    return before.name == after.name && before.space == after.space && before.columns.size() <= after.columns.size() &&
           std::equal(before.columns.begin(), before.columns.end(), after.columns.begin(), same);
}

} // namespace

Schema::Data &Schema::edit()
{
    if (m_data.use_count() > 1)
        m_data = std::make_shared<Data>(*m_data);
    return *m_data;
}

ObjectId Schema::newId()
{
    return ++edit().lastId;
}

void Schema::restore(const Schema &earlier)
{
    const ObjectId lastId = m_data->lastId;
    m_data = earlier.m_data;
    edit().lastId = lastId;
}

bool Schema::isNewer(ObjectId id) const
{
    return id > m_data->lastId;
}

TablePtr Schema::put(Table table)
{
    if (table.id == 0)
        table.id = newId();
    assignIds(table.columns, *this);
    assignIds(table.constraints, *this);
    assignIds(table.indexes, *this);
    bindReferences(table, *this);

    const TablePtr before = this->table(table.id);
    TablePtr after = std::make_shared<const Table>(std::move(table));
    edit().replace(before, after);
    if (!before || !keepsNames(*before, *after))
        rebindReferrers(after->id, after->qualifiedName());
    return after;
}

NamedObjectPtr Schema::put(NamedObject object)
{
    if (object.id == 0)
        object.id = newId();
    NamedObjectPtr after = std::make_shared<const NamedObject>(std::move(object));
    edit().replace(this->object(after->id), after);
    return after;
}

void Schema::remove(ObjectId id)
{
    if (const NamedObjectPtr removed = object(id))
        edit().replace(removed, nullptr);
    if (const TablePtr removed = table(id)) {
        for (const NamedObjectPtr &owned : objectsOwnedBy(id))
            edit().replace(owned, nullptr);
        edit().replace(removed, nullptr);
        rebindReferrers(id, removed->qualifiedName());
    }
}

void Schema::rebindReferrers(ObjectId id, const QString &qualifiedName)
{
    const QList<ObjectId> referrers =
        dependentsOf(id) + m_data->candidates(Data::NameKind::AwaitedTable, qualifiedName);
    for (const ObjectId referrer : referrers) {
        const TablePtr before = table(referrer);
        if (!before || referrer == id)
            continue;
        if (Table after = *before; bindReferences(after, *this))
            edit().replace(before, std::make_shared<const Table>(std::move(after)));
    }
}

void Schema::addDoubt(Doubt doubt)
{
    // One doubt about everything says all that later ones could, and the list is copied with each snapshot.
    if (doubts().isEmpty() || !doubts().last().names.isEmpty())
        edit().doubts << std::move(doubt);
}

} // namespace migrascope
