#include "formats/sql/postgres/catalog/addresses.h"
#include "formats/sql/postgres/catalog/dependents.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/statements.h"
#include "formats/sql/postgres/tables/alter_column.h"
#include "formats/sql/postgres/tables/constraints.h"
#include "formats/sql/postgres/tables/inheritance.h"
#include "models/schema/wording.h"

namespace migrascope::sql::postgres {
namespace {

/// The server carries out the clauses in these passes, not in the order written.
enum class Pass { Drop, ChangeType, AddColumn, SetNotNull, AddKey, AddColumnConstraint, AddOther, Rest };

Pass passOf(Ast command)
{
    const Ast kind = command["subtype"];
    if (kind == "AT_AddConstraint")
        return ConstraintSpec::ofTable(command["def"]).needsIndex() ? Pass::AddKey : Pass::AddOther;
    if (kind == "AT_ColumnDefault")
        return command["def"] ? Pass::AddOther : Pass::Drop;
    if (kind == "AT_DropColumn" || kind == "AT_DropConstraint" || kind == "AT_DropNotNull" ||
        kind == "AT_DropIdentity" || kind == "AT_DropExpression")
        return Pass::Drop;
    return kind == "AT_AlterColumnType" ? Pass::ChangeType
           : kind == "AT_AddColumn"     ? Pass::AddColumn
           : kind == "AT_SetNotNull"    ? Pass::SetNotNull
           : kind == "AT_AddIdentity"   ? Pass::AddOther
                                        : Pass::Rest;
}

bool isTiedToParent(const Table &table, const Constraint &constraint, const Schema &schema)
{
    const Index *index = indexBehind(table, constraint);
    return std::ranges::any_of(index ? index->uses : constraint.uses, [&](const Dependency &used) {
        const TablePtr parent = table.parents.contains(used.object) ? schema.table(used.object) : nullptr;
        return parent && (index || findPart(parent->constraints, used.part));
    });
}

void dropConstraint(const Alteration &alteration)
{
    const TablePtr table = alteration.table();
    if (alteration.command["missing_ok"] && !findPart(table->constraints, alteration.name()))
        return;
    const Constraint *constraint = requireConstraint(alteration.run, *table, alteration.name());
    if (constraint && isTiedToParent(*table, *constraint, alteration.run.schema))
        alteration.refuse(
            fault::invalidDefinition,
            Tr::tr("Constraint \"%1\" is inherited, and can be dropped only from the parent").arg(constraint->name));
    else if (constraint)
        dropWithDependents(alteration.run, {{table->id, constraint->id}}, alteration.cascades(), alteration.nameSpan());
}

void alterConstraint(const Alteration &alteration)
{
    const Ast change = alteration.command["def"];
    const TablePtr table = alteration.table();
    const Constraint *constraint =
        requireConstraint(alteration.run, *table, change ? change["conname"].text() : alteration.name());
    if (!constraint)
        return;
    if (constraint->kind != Constraint::Kind::ForeignKey && (change || constraint->kind != Constraint::Kind::Check))
        return refuseWrongKind(alteration.run, {{}, constraint->name}, nounOf(*constraint), Tr::tr("foreign key"));
    editTable(alteration.run.schema, table->id, [&](Table &edited) {
        Constraint &changed = *findPart(edited.constraints, constraint->id);
        changed.validated = changed.validated || !change;
        if (change) {
            changed.properties.remove("deferrable");
            changed.properties.remove("initially deferred");
            changed.properties.insert(ConstraintSpec::ofTable(change).outline(alteration.run).properties);
        }
    });
}

void changeFamily(const Alteration &alteration)
{
    const Execution &run = alteration.run;
    const Ast kind = alteration.command["subtype"];
    const Ast definition = alteration.command["def"];
    const bool namesChild = definition.is("PartitionCmd");
    if (definition["concurrent"])
        requireNoTransaction(run, "DETACH PARTITION CONCURRENTLY");
    const TablePtr other = requireTable(run, Name::ofRelation(namesChild ? definition["name"] : definition));
    if (!other)
        return;
    const ObjectId parent = namesChild ? alteration.tableId : other->id;
    const ObjectId child = namesChild ? other->id : alteration.tableId;
    if (kind == "AT_AddInherit" || kind == "AT_AttachPartition")
        attachChild(run, parent, child, namesChild ? boundText(run, definition["bound"]) : QString());
    else
        detachChild(run, parent, child);
}

/// The clauses that set something on the table as a whole. Most change nothing that is tracked.
void changeSetting(const Alteration &alteration)
{
    static const QHash<QString, std::pair<QString, bool>> flags{
        {"AT_SetUnLogged", {"unlogged", true}},
        {"AT_SetLogged", {"unlogged", false}},
        {"AT_EnableRowSecurity", {"row level security", true}},
        {"AT_DisableRowSecurity", {"row level security", false}},
        {"AT_ForceRowSecurity", {"forced row level security", true}},
        {"AT_NoForceRowSecurity", {"forced row level security", false}}};
    const Execution &run = alteration.run;
    const QString kind = alteration.command["subtype"].text();
    const TablePtr table = alteration.table();
    if (flags.contains(kind)) {
        editTable(run.schema, table->id, [&, flag = flags.value(kind)](Table &edited) {
            if (flag.second)
                edited.properties.insert(flag.first, {});
            else
                edited.properties.remove(flag.first);
        });
    }
    const QString index = kind == u"AT_ClusterOn"         ? alteration.name()
                          : kind == u"AT_ReplicaIdentity" ? alteration.command["def"]["name"].text()
                                                          : QString();
    if (!index.isEmpty() && !findPart(table->indexes, index))
        refuseMissing(run, fault::undefinedObject, Tr::tr("index"), {table->space, index});
    if (kind.endsWith("Trig") && !isPartition(*table) &&
        !findOwnedObject(run.schema, *table, NamedObject::Kind::Trigger, alteration.name()))
        alteration.refuse(
            fault::undefinedObject,
            Tr::tr("Trigger \"%1\" of \"%2\" does not exist").arg(alteration.name(), table->qualifiedName()));
}

void applyClause(const Alteration &alteration)
{
    static const QStringList onColumn{"AT_ColumnDefault", "AT_DropNotNull",
                                      "AT_SetNotNull",    "AT_DropExpression",
                                      "AT_SetExpression", "AT_SetStatistics",
                                      "AT_SetOptions",    "AT_ResetOptions",
                                      "AT_SetStorage",    "AT_SetCompression",
                                      "AT_AddIdentity",   "AT_SetIdentity",
                                      "AT_DropIdentity",  "AT_AlterColumnGenericOptions"};
    const Ast kind = alteration.command["subtype"];
    if (kind == "AT_DropColumn")
        dropColumn(alteration);
    else if (kind == "AT_AlterColumnType")
        changeColumnType(alteration);
    else if (onColumn.contains(kind.text()))
        alterColumn(alteration);
    else if (kind == "AT_AddConstraint")
        addConstraint(alteration.run, alteration.tableId, ConstraintSpec::ofTable(alteration.command["def"]),
                      alteration.recurse);
    else if (kind == "AT_DropConstraint")
        dropConstraint(alteration);
    else if (kind == "AT_ValidateConstraint" || kind == "AT_AlterConstraint")
        alterConstraint(alteration);
    else if (kind == "AT_AddInherit" || kind == "AT_DropInherit" || kind == "AT_AttachPartition" ||
             kind == "AT_DetachPartition")
        changeFamily(alteration);
    else
        changeSetting(alteration);
}

bool changesStructure(Ast command)
{
    return passOf(command) != Pass::Rest && command["subtype"] != "AT_ColumnDefault";
}

void attachIndex(const Execution &run, const Relation &parent, Ast command)
{
    const Relation child = command["subtype"] == "AT_AttachPartition"
                               ? requireRelation(run, Name::ofRelation(command["def"]["name"]))
                               : Relation();
    if (child.index) {
        editTable(run.schema, child.indexed->id, [&](Table &edited) {
            findPart(edited.indexes, child.index->id)->uses << Dependency{parent.indexed->id, parent.index->id};
        });
    }
}

} // namespace

void alterTable(const Execution &run, Ast node)
{
    const Name name = Name::ofRelation(node["relation"]);
    const Relation target =
        locateRelation(run, node["objtype"].word(), name, static_cast<bool>(node["missing_ok"]), true);
    if (target.index)
        attachIndex(run, target, node["cmds"].at(0));
    if (!target)
        return;
    if ((!target.table || target.table->isView()) && std::ranges::any_of(node["cmds"], changesStructure))
        return refuseWrongKind(run, name, target.noun(), Tr::tr("table"));
    if (!target.table)
        return;

    // USING sees the row as it was before any clause.
    for (const Ast command : node["cmds"]) {
        if (command["subtype"] == "AT_AlterColumnType" && target.table->column(command["name"].text()))
            QueryResolver(run).expression(command["def"]["raw_default"], *target.table);
    }
    const bool recurse = static_cast<bool>(node["relation"]["inh"]) || target.table->kind == Table::Kind::Structure;
    QList<ConstraintSpec> ofNewColumns;
    for (int number = 0; number <= static_cast<int>(Pass::Rest) && run.schema.table(target.table->id); ++number) {
        const auto pass = static_cast<Pass>(number);
        for (const ConstraintSpec &spec : std::as_const(ofNewColumns)) {
            if (pass == (spec.needsIndex() ? Pass::AddKey : Pass::AddColumnConstraint))
                addConstraint(run, target.table->id, spec, recurse);
        }
        for (const Ast command : node["cmds"]) {
            const Alteration alteration{run, command, target.table->id, recurse, name.location};
            if (passOf(command) != pass || !alteration.table())
                continue;
            if (pass != Pass::AddColumn)
                applyClause(alteration);
            else if (addColumn(alteration))
                ofNewColumns << ConstraintSpec::ofColumn(command["def"]);
        }
    }
}

} // namespace migrascope::sql::postgres
