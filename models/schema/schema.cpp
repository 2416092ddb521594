#include "models/schema/schema_data.h"

namespace migrascope {
namespace {

template <typename Array>
auto sortedValues(const Array &array)
{
    QList<std::decay_t<decltype(array.at(0))>> values;
    array.forEachDifference(Array(), [&](ObjectId id) { values << array.at(id); });
    std::ranges::stable_sort(values, {}, [](const auto &value) { return value->qualifiedName(); });
    return values;
}

template <typename Matches>
TablePtr firstTable(const Schema &schema, const QList<ObjectId> &candidates, Matches matches)
{
    for (const ObjectId id : candidates) {
        if (TablePtr table = schema.table(id); table && matches(*table))
            return table;
    }
    return nullptr;
}

} // namespace

Schema::Schema()
{
    static const auto empty = std::make_shared<Data>();
    m_data = empty;
}

TablePtr Schema::table(ObjectId id) const
{
    return m_data->tables.at(id);
}

TablePtr Schema::table(const QString &space, const QString &name) const
{
    return firstTable(*this, m_data->candidates(Data::NameKind::Table, qualify(space, name)),
                      [&](const Table &table) { return table.name == name && table.space == space; });
}

TablePtr Schema::table(const QString &qualifiedName) const
{
    return firstTable(*this, m_data->candidates(Data::NameKind::Table, qualifiedName),
                      [&](const Table &table) { return table.qualifiedName() == qualifiedName; });
}

TablePtr Schema::tableIgnoringCase(const QString &qualifiedName) const
{
    return firstTable(*this, m_data->candidates(Data::NameKind::Table, qualifiedName), [&](const Table &table) {
        return table.qualifiedName().compare(qualifiedName, Qt::CaseInsensitive) == 0;
    });
}

TablePtr Schema::tableWithIndex(const QString &space, const QString &indexName) const
{
    return firstTable(*this, m_data->candidates(Data::NameKind::Index, indexName),
                      [&](const Table &table) { return table.space == space && findPart(table.indexes, indexName); });
}

bool Schema::hasConstraintNamed(const QString &space, const QString &name) const
{
    const auto hasIt = [&](const Table &table) { return table.space == space && findPart(table.constraints, name); };
    return firstTable(*this, m_data->candidates(Data::NameKind::Constraint, name), hasIt) != nullptr;
}

NamedObjectPtr Schema::object(ObjectId id) const
{
    return m_data->objects.at(id);
}

QList<NamedObjectPtr> Schema::objects(NamedObject::Kind kind, const QString &space, const QString &name) const
{
    QList<NamedObjectPtr> found;
    for (const ObjectId id : m_data->candidates(Data::NameKind::Object, name)) {
        const NamedObjectPtr &each = m_data->objects.at(id);
        if (each && each->kind == kind && each->name == name && each->space == space)
            found << each;
    }
    return found;
}

QList<NamedObjectPtr> Schema::objectsOwnedBy(ObjectId table) const
{
    QList<NamedObjectPtr> owned;
    for (const ObjectId id : m_data->dependents.at(table)) {
        if (const NamedObjectPtr &each = m_data->objects.at(id); each && each->owner == table)
            owned << each;
    }
    return owned;
}

QList<TablePtr> Schema::tables() const
{
    return sortedValues(m_data->tables);
}

QList<NamedObjectPtr> Schema::objects() const
{
    return sortedValues(m_data->objects);
}

QStringList Schema::tableNames() const
{
    QStringList names;
    m_data->tables.forEachDifference({}, [&](ObjectId id) { names << m_data->tables.at(id)->qualifiedName(); });
    names.sort();
    return names;
}

QList<ObjectId> Schema::dependentsOf(ObjectId id) const
{
    return m_data->dependents.at(id);
}

const QList<Doubt> &Schema::doubts() const
{
    return m_data->doubts;
}

const Doubt *Schema::doubtAbout(const QString &name) const
{
    const auto found = std::find_if(doubts().rbegin(), doubts().rend(), [&](const Doubt &doubt) {
        return doubt.names.isEmpty() || doubt.names.contains(name, Qt::CaseInsensitive);
    });
    return found == doubts().rend() ? nullptr : &*found;
}

void Schema::forEachDifference(const Schema &before, const Schema &after, const std::function<void(ObjectId)> &visit)
{
    std::vector<ObjectId> ids;
    const auto collect = [&](ObjectId id) { ids.push_back(id); };
    before.m_data->tables.forEachDifference(after.m_data->tables, collect);
    before.m_data->objects.forEachDifference(after.m_data->objects, collect);
    std::ranges::sort(ids);
    std::ranges::for_each(ids, visit);
}

} // namespace migrascope
