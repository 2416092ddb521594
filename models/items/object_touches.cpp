#include "models/items/object_touches.h"

#include "models/items/schema_parts.h"

#include <algorithm>

namespace migrascope {

namespace {

bool hasPartWithId(const Table &table, ObjectId id)
{
    return findPart(table.columns, id) || findPart(table.constraints, id) || findPart(table.indexes, id);
}

template <typename Part>
bool isOverColumn(const Part *part, ObjectId column)
{
    if constexpr (std::is_same_v<Part, Constraint> || std::is_same_v<Part, Index>) {
        return part && (std::ranges::count(part->columns, column, &Reference::id) > 0 ||
                        std::ranges::count(part->uses, column, &Dependency::part) > 0);
    } else {
        return false;
    }
}

bool concernsObject(const Change &change, const ObjectAddress &object)
{
    return std::visit(
        [&]<Verb Action, typename Part>(const ChangeOf<Action, Part> &one) {
            const ObjectId table = one.table ? one.table->id : 0;
            if (subjectOf(change).id == object.id || table == object.id)
                return true;
            if (table == 0 || table != object.table)
                return false;
            if constexpr (std::is_same_v<Part, Table>)
                return Action != Verb::Alter && hasPartWithId(*one.table, object.id);
            else
                return isOverColumn(one.before.get(), object.id) || isOverColumn(one.after.get(), object.id);
        },
        change);
}

/// What has this part's name in `schema`.
template <typename Part>
ObjectAddress namesakeIn(const Schema &schema, const Part &part, const Table *whole)
{
    if constexpr (std::is_same_v<Part, Table>) {
        const TablePtr table = schema.table(part.space, part.name);
        return {table ? table->id : 0};
    } else if constexpr (std::is_same_v<Part, NamedObject>) {
        for (const NamedObjectPtr &other : schema.objects(part.kind, part.space, part.name)) {
            const bool isOverload = part.kind == NamedObject::Kind::Function && other->values != part.values;
            if (other->owner == part.owner && other->category == part.category && !isOverload)
                return {other->id};
        }
        return {};
    } else {
        const TablePtr table =
            schema.table(whole->id) ? schema.table(whole->id) : schema.table(whole->space, whole->name);
        if (!table || part.name.isEmpty())
            return {};
        const Entity *other = nullptr;
        if constexpr (std::is_same_v<Part, Column>)
            other = findPart(table->columns, part.name);
        else if constexpr (std::is_same_v<Part, Constraint>)
            other = findPart(table->constraints, part.name);
        else
            other = findPart(table->indexes, part.name);
        return {other ? other->id : 0, table->id};
    }
}

/// The object that a migration dropped as it gave that one's name to this.
ObjectAddress replacedBy(const Outline &outline, const ObjectAddress &object, const QList<ObjectTouch> &touches)
{
    for (const ObjectTouch &touch : touches) {
        const Migration &migration = outline.migration(touch.place.migration);
        ObjectAddress earlier;
        object.visitIn(migration.after(), [&](const auto &part, const Table *whole) {
            earlier = namesakeIn(migration.before, part, whole);
        });
        if (earlier.id != 0 && earlier.id != object.id && !earlier.isIn(migration.after()))
            return earlier;
    }
    return {};
}

QList<ObjectTouch> ownTouchesOf(const Outline &outline, const ObjectAddress &object)
{
    QList<ObjectTouch> touches;
    for (const Lineage::Event &event : outline.lineage().of(object.table != 0 ? object.table : object.id)) {
        for (const Change &change : outline.migration(event.migration).up.steps[event.step].changes) {
            if (concernsObject(change, object))
                touches.append({{event.migration, event.step}, &change, object});
        }
    }
    return touches;
}

} // namespace

ObjectAddress ObjectAddress::of(const Outline &outline, ObjectId id)
{
    const QList<Lineage::Event> events = outline.lineage().of(id);
    if (events.isEmpty()) {
        for (const TablePtr &table : outline.history().initial.tables()) {
            if (hasPartWithId(*table, id))
                return {id, table->id};
        }
        return {id};
    }
    for (const Change &change : outline.migration(events.first().migration).up.steps[events.first().step].changes) {
        const Table *table = std::visit([](const auto &one) { return one.table.get(); }, change);
        const bool isDroppedPart = subjectOf(change).id == id && (std::holds_alternative<DropColumn>(change) ||
                                                                  std::holds_alternative<DropConstraint>(change) ||
                                                                  std::holds_alternative<DropIndex>(change));
        if (table && (isDroppedPart || hasPartWithId(*table, id)))
            return {id, table->id};
    }
    return {id};
}

QList<ObjectTouch> touchesOf(const Outline &outline, ObjectId id)
{
    QList<ObjectTouch> all;
    QSet<ObjectId> seen{0};
    for (ObjectAddress object = id != 0 ? ObjectAddress::of(outline, id) : ObjectAddress();
         !seen.contains(object.id);) {
        seen.insert(object.id);
        const QList<ObjectTouch> touches = ownTouchesOf(outline, object);
        all << touches;
        object = replacedBy(outline, object, touches);
    }
    // Within a step, the changes lie in one vector. One that concerns two of the objects is shown once.
    std::ranges::stable_sort(all, {}, [](const ObjectTouch &touch) {
        return std::tuple(touch.place.migration, touch.place.step, touch.change);
    });
    const auto isRepeated = [](const ObjectTouch &one, const ObjectTouch &next) {
        return one.change == next.change && !wholeTableOf(*one.change);
    };
    all.erase(std::ranges::unique(all, isRepeated).begin(), all.end());
    return all;
}

} // namespace migrascope
