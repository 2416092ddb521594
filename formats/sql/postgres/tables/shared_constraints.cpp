#include "formats/sql/postgres/catalog/naming.h"
#include "formats/sql/postgres/tables/constraints.h"
#include "formats/sql/postgres/tables/inheritance.h"

namespace migrascope::sql::postgres {
namespace {

bool isPassedOn(const Table &parent, const Constraint &constraint)
{
    if (constraint.kind == Constraint::Kind::ForeignKey)
        return isPartitioned(parent);
    return constraint.kind == Constraint::Kind::Check && !constraint.properties.contains("no inherit");
}

/// The child's own constraint that can stand for the parent's.
Constraint *counterpartIn(Table &child, const Table &parent, const Constraint &constraint)
{
    if (constraint.kind == Constraint::Kind::Check)
        return findPart(child.constraints, constraint.name);
    for (Constraint &own : child.constraints) {
        const bool isFree = std::ranges::count(own.uses, parent.id, &Dependency::object) == 0;
        if (isFree && own.validated && own.referencedTable.id == constraint.referencedTable.id &&
            namesOf(own.columns) == namesOf(constraint.columns) &&
            namesOf(own.referencedColumns) == namesOf(constraint.referencedColumns) &&
            own.onDelete == constraint.onDelete && own.onUpdate == constraint.onUpdate &&
            own.properties == constraint.properties)
            return &own;
    }
    return nullptr;
}

Constraint copyForChild(const Schema &schema, const Table &parent, Constraint copy, const Table &child)
{
    copy.id = 0;
    copy.comment.clear();
    copy.columns = referencesTo(namesOf(copy.columns));
    copy.uses.removeIf([&](const Dependency &used) { return parent.parents.contains(used.object); });
    if (copy.kind == Constraint::Kind::Check)
        copy.properties.insert("inherited", {});
    else if (findPart(child.constraints, copy.name))
        copy.name = chooseName(schema, child, namesOf(copy.columns), "fkey", NameUse::Constraint);
    return copy;
}

} // namespace

void inheritConstraints(const Execution &run, ObjectId parentId, ObjectId child)
{
    const TablePtr parent = run.schema.table(parentId);
    for (const Index &index : isPartitioned(*parent) ? parent->indexes : QList<Index>())
        shareIndex(run, *parent, index, child);
    for (const Constraint &constraint : parent->constraints)
        shareConstraint(run, *parent, constraint, child);
}

void shareConstraint(const Execution &run, const Table &parent, const Constraint &constraint, ObjectId childId)
{
    if (!isPassedOn(parent, constraint))
        return;
    const Dependency tie{parent.id, constraint.id};
    Table child = *run.schema.table(childId);
    if (Constraint *own = counterpartIn(child, parent, constraint)) {
        if (own->kind != constraint.kind || namesOf(own->columns) != namesOf(constraint.columns))
            return refuseDuplicate(run, fault::duplicateObject, Tr::tr("constraint"), {{}, own->name}, child.name);
        own->uses << tie;
        if (own->kind == Constraint::Kind::Check && isPartition(child))
            own->properties.insert("inherited", {});
        run.schema.put(std::move(child));
        return;
    }
    child.constraints << copyForChild(run.schema, parent, constraint, child);
    child.constraints.last().uses << tie;
    const TablePtr after = run.schema.put(std::move(child));
    for (const TablePtr &grandchild : childrenOf(run.schema, childId))
        shareConstraint(run, *after, after->constraints.last(), grandchild->id);
}

bool isTiedToParent(const Schema &schema, const Table &table, const Constraint &constraint)
{
    const Index *index = indexBehind(table, constraint);
    return std::ranges::any_of(index ? index->uses : constraint.uses, [&](const Dependency &used) {
        const TablePtr parent = table.parents.contains(used.object) ? schema.table(used.object) : nullptr;
        // The server keeps a check tied even after the parent's has gone with its column.
        const bool isOfCheck = constraint.kind == Constraint::Kind::Check && used.part != 0;
        return parent && (index || isOfCheck || findPart(parent->constraints, used.part));
    });
}

void withdrawCheck(Schema &schema, ObjectId parent, const Constraint &check, bool recurse)
{
    for (const TablePtr &each : childrenOf(schema, parent)) {
        Table child = *schema.table(each->id);
        Constraint *copy = findPart(child.constraints, check.name);
        if (!copy || copy->uses.removeAll(Dependency{parent, check.id}) == 0)
            continue;
        if (!recurse)
            copy->properties.remove("inherited");
        if (copy->properties.contains("inherited") && !isTiedToParent(schema, child, *copy)) {
            withdrawCheck(schema, child.id, *copy, true);
            child.constraints.removeIf([&](const Constraint &own) { return own.name == check.name; });
        }
        schema.put(std::move(child));
    }
}

} // namespace migrascope::sql::postgres
