#include "models/schema/change.h"

namespace migrascope {
namespace {

/// A reference that only followed a rename is the same reference.
bool sameTarget(const Reference &left, const Reference &right)
{
    return left.id != 0 && right.id != 0 ? left.id == right.id : left.name == right.name;
}

bool sameTargets(const QList<Reference> &left, const QList<Reference> &right)
{
    return std::ranges::equal(left, right, sameTarget);
}

bool sameContent(const Table &left, const Table &right)
{
    return left.kind == right.kind && left.definition == right.definition && left.parents == right.parents;
}

bool sameContent(const Column &left, const Column &right)
{
    return left.type == right.type && left.nullable == right.nullable && left.defaultValue == right.defaultValue;
}

bool sameContent(const Constraint &left, const Constraint &right)
{
    const auto followedRename = [&] { return namesOf(left.columns) != namesOf(right.columns); };
    return left.kind == right.kind && sameTargets(left.columns, right.columns) &&
           sameTarget(left.referencedTable, right.referencedTable) &&
           sameTargets(left.referencedColumns, right.referencedColumns) && left.onDelete == right.onDelete &&
           left.onUpdate == right.onUpdate && left.validated == right.validated &&
           (left.expression == right.expression || followedRename());
}

bool sameContent(const Index &left, const Index &right)
{
    // An index that says which columns its expressions use changes their text only to follow a rename.
    const bool sameExpressions = !left.uses.isEmpty() && left.uses == right.uses;
    return left.unique == right.unique &&
           (sameExpressions || (sameTargets(left.columns, right.columns) && left.predicate == right.predicate));
}

bool sameContent(const NamedObject &left, const NamedObject &right)
{
    return left.definition == right.definition && left.values == right.values && left.category == right.category;
}

template <typename Part>
bool sameName(const Part &left, const Part &right)
{
    if constexpr (requires { left.space; })
        return left.name == right.name && left.space == right.space;
    else
        return left.name == right.name;
}

template <typename Part>
bool isAltered(const Part &before, const Part &after)
{
    return before.comment != after.comment || before.properties != after.properties || !sameContent(before, after);
}

template <typename Part>
bool isShown(const Part &part)
{
    if constexpr (std::is_same_v<Part, Index>)
        return !part.backsConstraint;
    else
        return true;
}

template <typename Part>
const Part *shownTwinIn(const QList<Part> &parts, const Part &part)
{
    for (const Part &each : parts) {
        if (each.id == part.id)
            return isShown(each) ? &each : nullptr;
    }
    return nullptr;
}

template <typename Part>
void compare(const TablePtr &table, const std::shared_ptr<const Part> &before, const std::shared_ptr<const Part> &after,
             Changes &changes)
{
    if (!before) {
        changes.emplace_back(ChangeOf<Verb::Add, Part>{table, before, after});
    } else if (!after) {
        changes.emplace_back(ChangeOf<Verb::Drop, Part>{table, before, after});
    } else {
        if (!sameName(*before, *after))
            changes.emplace_back(ChangeOf<Verb::Rename, Part>{table, before, after});
        if (isAltered(*before, *after))
            changes.emplace_back(ChangeOf<Verb::Alter, Part>{table, before, after});
    }
}

template <typename Part>
void compareParts(const TablePtr &before, const TablePtr &after, QList<Part> Table::*member, Changes &changes)
{
    const QList<Part> &oldParts = (*before).*member;
    const QList<Part> &newParts = (*after).*member;
    if (oldParts.isSharedWith(newParts))
        return;
    const auto shared = [](const TablePtr &table, const Part *part) {
        return part ? std::shared_ptr<const Part>(table, part) : nullptr;
    };
    for (const Part &part : oldParts) {
        if (isShown(part) && !shownTwinIn(newParts, part))
            compare<Part>(after, shared(before, &part), nullptr, changes);
    }
    for (const Part &part : newParts) {
        const Part *twin = shownTwinIn(oldParts, part);
        if (isShown(part) && (!twin || !sameName(*twin, part) || isAltered(*twin, part)))
            compare<Part>(after, shared(before, twin), shared(after, &part), changes);
    }
}

} // namespace

Changes diff(const Schema &before, const Schema &after)
{
    Changes changes;
    Schema::forEachDifference(before, after, [&](ObjectId id) {
        const TablePtr oldTable = before.table(id);
        const TablePtr newTable = after.table(id);
        if (oldTable || newTable) {
            compare(newTable ? newTable : oldTable, oldTable, newTable, changes);
            if (oldTable && newTable) {
                compareParts(oldTable, newTable, &Table::columns, changes);
                compareParts(oldTable, newTable, &Table::constraints, changes);
                compareParts(oldTable, newTable, &Table::indexes, changes);
            }
            return;
        }
        const NamedObjectPtr oldObject = before.object(id);
        const NamedObjectPtr newObject = after.object(id);
        const ObjectId owner = (newObject ? newObject : oldObject)->owner;
        compare(after.table(owner) ? after.table(owner) : before.table(owner), oldObject, newObject, changes);
    });
    return changes;
}

} // namespace migrascope
