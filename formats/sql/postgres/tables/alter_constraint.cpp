#include "formats/sql/postgres/catalog/dependents.h"
#include "formats/sql/postgres/tables/alter_column.h"
#include "formats/sql/postgres/tables/constraints.h"
#include "formats/sql/postgres/tables/inheritance.h"
#include "models/schema/wording.h"

namespace migrascope::sql::postgres {
namespace {

void validate(Schema &schema, ObjectId table, const QString &name)
{
    editTable(schema, table, [&](Table &edited) { findPart(edited.constraints, name)->validated = true; });
    for (const TablePtr &child : childrenOf(schema, table)) {
        if (const Constraint *copy = findPart(child->constraints, name); copy && isTiedToParent(schema, *child, *copy))
            validate(schema, child->id, name);
    }
}

} // namespace

void dropConstraint(const Alteration &alteration)
{
    const Execution &run = alteration.run;
    const TablePtr table = alteration.table();
    if (alteration.command["missing_ok"] && !findPart(table->constraints, alteration.name()))
        return;
    const Constraint *constraint = requireConstraint(run, *table, alteration.name());
    if (!constraint)
        return;
    if (isTiedToParent(run.schema, *table, *constraint)) {
        return alteration.refuse(
            fault::invalidDefinition,
            Tr::tr("Constraint \"%1\" is inherited, and can be dropped only from the parent").arg(constraint->name));
    }
    if (constraint->kind == Constraint::Kind::Check)
        withdrawCheck(run.schema, table->id, *constraint, alteration.recurse);
    dropWithDependents(run, {{table->id, constraint->id}}, alteration.cascades(), alteration.nameSpan());
}

void alterConstraint(const Alteration &alteration)
{
    const Execution &run = alteration.run;
    const Ast change = alteration.command["def"];
    const TablePtr table = alteration.table();
    const Constraint *constraint =
        requireConstraint(run, *table, change ? change["conname"].text() : alteration.name());
    if (!constraint)
        return;
    if (constraint->kind != Constraint::Kind::ForeignKey && (change || constraint->kind != Constraint::Kind::Check))
        return refuseWrongKind(run, {{}, constraint->name}, nounOf(*constraint), Tr::tr("foreign key"));
    if (!change)
        return validate(run.schema, table->id, constraint->name);
    editTable(run.schema, table->id, [&](Table &edited) {
        Constraint &changed = *findPart(edited.constraints, constraint->id);
        changed.properties.remove("deferrable");
        changed.properties.remove("initially deferred");
        changed.properties.insert(ConstraintSpec::ofTable(change).outline(run).properties);
    });
}

} // namespace migrascope::sql::postgres
