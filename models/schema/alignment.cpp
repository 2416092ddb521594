#include "models/schema/alignment.h"

#include <QHash>
#include <QRegularExpression>
#include <QSet>

#include <algorithm>

namespace migrascope {
namespace {

template <typename Part>
constexpr QChar tagOfPart = std::is_same_v<Part, Column>       ? u'c'
                            : std::is_same_v<Part, Constraint> ? u'k'
                                                               : u'i';

template <typename Part>
QString renameKey(const QString &table, const Part &part)
{
    if constexpr (std::is_same_v<Part, Table>)
        return "t\n" + part.qualifiedName();
    else if constexpr (std::is_same_v<Part, NamedObject>)
        return QString::number(static_cast<int>(part.kind)) + '\n' + part.qualifiedName();
    else
        return tagOfPart<Part> + table + '\n' + part.name;
}

/// Enough to tell which of a table's checks is which, however the engine has respelt them.
QString gistOf(QString expression)
{
    static const QRegularExpression noise(R"([\s()`"]|\b_\w+(?='))");
    return expression.remove(noise).toLower();
}

QString expressionsOf(const Index &index)
{
    return namesOf(index.columns).join(',').append(';' + index.predicate).simplified();
}

class Aligner {
public:
    Aligner(const Schema &reference, Qt::CaseSensitivity sensitivity, const Changes &renames)
        : m_reference(reference), m_result(reference), m_sensitivity(sensitivity)
    {
        m_result.restore(Schema());
        for (const Change &change : renames)
            std::visit([this](const auto &each) { noteRename(each); }, change);
    }

    Schema run(const Schema &other)
    {
        const QList<TablePtr> tables = other.tables();
        const QList<NamedObjectPtr> objects = other.objects();
        // Renames go first, since a new table may have taken the old name.
        for (const TablePtr &table : tables) {
            if (const auto old = m_oldNames.constFind(renameKey({}, *table)); old != m_oldNames.cend())
                pair(table->id, m_reference.table(old->first, old->second));
        }
        for (const TablePtr &table : tables)
            pair(table->id, m_reference.table(table->space, table->name));
        for (const TablePtr &table : tables) {
            if (m_sensitivity == Qt::CaseInsensitive)
                pair(table->id, m_reference.tableIgnoringCase(table->qualifiedName()));
            idFor(table->id);
        }
        for (const TablePtr &table : tables)
            m_result.put(aligned(*table));
        pairObjects(objects);
        for (const NamedObjectPtr &object : objects)
            idFor(object->id);
        for (const NamedObjectPtr &each : objects) {
            NamedObject object = *each;
            object.id = m_ids.value(each->id);
            object.owner = m_ids.value(each->owner);
            adoptSpelling(object, m_reference.object(object.id).get());
            m_result.put(std::move(object));
        }
        return m_result;
    }

    /// After run().
    Schema withUsesTranslated()
    {
        for (const TablePtr &each : m_result.tables()) {
            Table table = *each;
            translateUses(table);
            std::ranges::for_each(table.columns, [this](Entity &part) { translateUses(part); });
            std::ranges::for_each(table.constraints, [this](Entity &part) { translateUses(part); });
            std::ranges::for_each(table.indexes, [this](Entity &part) { translateUses(part); });
            m_result.put(std::move(table));
        }
        for (const NamedObjectPtr &each : m_result.objects()) {
            NamedObject object = *each;
            translateUses(object);
            m_result.put(std::move(object));
        }
        return m_result;
    }

    /// In a history a function is known by its arguments, and an index never changes its expressions.
    void pairAsAHistoryWould() { m_isHistory = true; }

private:
    ObjectId idFor(ObjectId id) { return m_ids.contains(id) ? m_ids.value(id) : *m_ids.insert(id, m_result.newId()); }

    void translateUses(Entity &entity) const
    {
        for (Dependency &used : entity.uses)
            used = {m_ids.value(used.object), m_ids.value(used.part)};
    }

    template <Verb Action, typename Part>
    void noteRename(const ChangeOf<Action, Part> &change)
    {
        if constexpr (Action == Verb::Rename) {
            QString space;
            if constexpr (requires { change.before->space; })
                space = change.before->space;
            m_oldNames.insert(renameKey(change.table ? change.table->qualifiedName() : QString(), *change.after),
                              {space, change.before->name});
        }
    }

    template <typename Pointer>
    void pair(ObjectId id, const Pointer &twin)
    {
        if (!twin || m_ids.contains(id) || m_taken.contains(twin->id))
            return;
        m_ids.insert(id, twin->id);
        m_taken << twin->id;
    }

    bool isSameName(const QString &left, const QString &right) const { return left.compare(right, m_sensitivity) == 0; }

    void adoptSpelling(Entity &entity, const Entity *twin) const
    {
        if (twin && isSameName(entity.name, twin->name))
            entity.name = twin->name;
    }

    bool isSameTargets(const QList<Reference> &left, const QList<Reference> &right) const
    {
        return std::ranges::equal(left, right, [this](const Reference &one, const Reference &other) {
            return (one.id != 0 && one.id == other.id) || isSameName(one.name, other.name);
        });
    }

    /// How sure it is that two parts are one: 0 is not at all.
    int resemblance(const Column &twin, const Column &column) const
    {
        return isSameName(twin.name, column.name) ? 4 : 0;
    }

    int resemblance(const Constraint &twin, const Constraint &key) const
    {
        if (twin.kind != key.kind)
            return 0;
        if (!key.name.isEmpty() && isSameName(twin.name, key.name))
            return 4;
        const bool isUnnamed = twin.name.isEmpty() || key.name.isEmpty();
        if (key.kind == Constraint::Kind::Check) {
            if (twin.expression == key.expression)
                return 3;
            if (!isUnnamed && !(isNamedByMySql(twin) && isNamedByMySql(key)))
                return 0;
            return gistOf(twin.expression) == gistOf(key.expression) ? 2 : 1;
        }
        if (!isSameTargets(twin.columns, key.columns))
            return static_cast<int>(key.kind == Constraint::Kind::PrimaryKey);
        if (!isSameTargets({twin.referencedTable}, {key.referencedTable}))
            return static_cast<int>(isUnnamed);
        return twin.onDelete == key.onDelete && twin.onUpdate == key.onUpdate ? 3 : 2;
    }

    int resemblance(const Index &twin, const Index &index) const
    {
        if (m_isHistory && !index.uses.isEmpty() && expressionsOf(twin) != expressionsOf(index))
            return 0;
        if (isSameName(twin.name, index.name))
            return 4;
        return static_cast<int>(twin.unique == index.unique && twin.backsConstraint == index.backsConstraint &&
                                twin.predicate.isEmpty() == index.predicate.isEmpty() &&
                                isSameTargets(twin.columns, index.columns));
    }

    template <typename Part>
    void alignParts(QList<Part> &parts, const QList<Part> &twins, const QString &table)
    {
        for (const Part &part : std::as_const(parts)) {
            if (m_oldNames.isEmpty())
                break;
            if (const auto old = m_oldNames.constFind(renameKey(table, part)); old != m_oldNames.cend())
                pair(part.id, findPart(twins, old->second));
        }
        for (int wanted = 4; wanted > 0; --wanted) {
            for (const Part &part : std::as_const(parts)) {
                for (qsizetype i = 0; i < twins.size() && !m_ids.contains(part.id); ++i) {
                    if (resemblance(twins.at(i), part) == wanted)
                        pair(part.id, &twins.at(i));
                }
            }
        }
        for (Part &part : parts) {
            part.id = idFor(part.id);
            adoptSpelling(part, findPart(twins, part.id));
        }
    }

    /// What has no twin yet loses its id, and is bound by name when it is put.
    void translate(QList<Reference> &references) const
    {
        for (Reference &reference : references)
            reference.id = m_ids.value(reference.id);
    }

    Table aligned(Table table)
    {
        const QString name = table.qualifiedName();
        table.id = m_ids.value(table.id);
        const TablePtr found = m_reference.table(table.id);
        const Table twin = found ? *found : Table();
        adoptSpelling(table, found.get());
        for (ObjectId &parent : table.parents)
            parent = m_ids.value(parent);
        alignParts(table.columns, twin.columns, name);
        for (Constraint &key : table.constraints) {
            translate(key.columns);
            key.referencedTable.id = m_ids.value(key.referencedTable.id);
            translate(key.referencedColumns);
            if (const TablePtr target = m_reference.table(key.referencedTable.id))
                adoptTargetSpelling(key, *target);
        }
        for (Index &index : table.indexes)
            translate(index.columns);
        alignParts(table.constraints, twin.constraints, name);
        alignParts(table.indexes, twin.indexes, name);
        return table;
    }

    /// The target may be put later, and a key finds it by name.
    void adoptTargetSpelling(Constraint &key, const Table &target) const
    {
        if (isSameName(key.referencedTable.name, target.qualifiedName()))
            key.referencedTable.name = target.qualifiedName();
        for (Reference &reference : key.referencedColumns) {
            if (const Column *column = findPart(target.columns, reference.name, m_sensitivity))
                reference.name = column->name;
        }
    }

    QString objectKey(NamedObject::Kind kind, const QString &name, ObjectId owner) const
    {
        using enum NamedObject::Kind;
        const bool isNamedInTable = kind == Trigger || kind == Policy || kind == Rule || kind == Attachment;
        return QString::number(static_cast<int>(kind)) + ' ' + QString::number(isNamedInTable ? owner : 0) + ' ' +
               (m_sensitivity == Qt::CaseSensitive ? name : name.toLower());
    }

    void pairObjects(const QList<NamedObjectPtr> &objects)
    {
        QMultiHash<QString, NamedObjectPtr> twins;
        for (const NamedObjectPtr &twin : m_reference.objects())
            twins.insert(objectKey(twin->kind, twin->qualifiedName(), twin->owner), twin);
        // First the very overload, then any that is left: its arguments have changed, or their types' names.
        for (const bool isExact : {true, false}) {
            for (const NamedObjectPtr &object : objects) {
                const auto old = m_oldNames.value(renameKey({}, *object), {object->space, object->name});
                for (const QString &name : {qualify(old.first, old.second), object->qualifiedName()}) {
                    for (const NamedObjectPtr &twin :
                         twins.values(objectKey(object->kind, name, m_ids.value(object->owner)))) {
                        const bool isLoose = !isExact && (!m_isHistory || object->kind == NamedObject::Kind::Enum);
                        if (isLoose || (twin->values == object->values && twin->category == object->category))
                            pair(object->id, twin);
                    }
                }
            }
        }
    }

    const Schema &m_reference;
    Schema m_result;
    Qt::CaseSensitivity m_sensitivity;
    bool m_isHistory = false;
    /// The earlier namespace and name, by renameKey().
    QHash<QString, std::pair<QString, QString>> m_oldNames;
    /// From the ids of the other schema to those of the result.
    QHash<ObjectId, ObjectId> m_ids;
    QSet<ObjectId> m_taken;
};

} // namespace

bool isNamedByMySql(const Constraint &key)
{
    static const QRegularExpression numbered(R"(\A(.+_(ibfk|chk)_|CONSTRAINT_)?\d+\z)");
    return key.properties.contains("column") || numbered.match(key.name).hasMatch();
}

Schema historyAlignedTo(const Schema &reference, const Schema &other, Qt::CaseSensitivity sensitivity)
{
    Aligner aligner(reference, sensitivity, {});
    aligner.pairAsAHistoryWould();
    aligner.run(other);
    return aligner.withUsesTranslated();
}

Schema alignedTo(const Schema &reference, const Schema &other, Qt::CaseSensitivity sensitivity, const Changes &renames)
{
    return Aligner(reference, sensitivity, renames).run(other);
}

} // namespace migrascope
