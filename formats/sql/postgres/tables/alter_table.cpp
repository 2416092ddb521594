#include "formats/sql/postgres/catalog/addresses.h"

#include "formats/sql/postgres/statements.h"
#include "formats/sql/postgres/tables/alter_column.h"
#include "formats/sql/postgres/tables/constraints.h"
#include "formats/sql/postgres/tables/inheritance.h"
#include "formats/sql/postgres/tables/options.h"

namespace migrascope::sql::postgres {
namespace {

/// The server carries out the clauses in these passes, not in the order written.
enum class Pass { Drop, ChangeType, AddColumn, SetNotNull, AddKey, AddOther, Rest };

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
    static const QHash<QString, Pass> passes{{"AT_AlterColumnType", Pass::ChangeType},
                                             {"AT_AddColumn", Pass::AddColumn},
                                             {"AT_SetNotNull", Pass::SetNotNull},
                                             {"AT_AddIdentity", Pass::AddOther}};
    return passes.value(kind.text(), Pass::Rest);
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
        detachChild(run, parent, child, namesChild);
}

void changeFiring(const Alteration &alteration, const QString &clause)
{
    const auto kind = clause.endsWith("Rule") ? NamedObject::Kind::Rule : NamedObject::Kind::Trigger;
    for (const NamedObjectPtr &owned : alteration.run.schema.objectsOwnedBy(alteration.tableId)) {
        if (owned->kind != kind || (!alteration.name().isEmpty() && owned->name != alteration.name()))
            continue;
        NamedObject object = *owned;
        object.properties.remove("fires");
        if (clause.contains("Disable") || clause.contains("Always") || clause.contains("Replica"))
            object.properties.insert("fires", clause.contains("Disable")  ? "never"
                                              : clause.contains("Always") ? "always"
                                                                          : "on replicas");
        alteration.run.schema.put(std::move(object));
    }
}

void changeStorage(const Execution &run, Table &table, Ast command)
{
    static const QHash<QString, QString> identities{{"f", "full"}, {"n", "nothing"}};
    if (command["subtype"] == "AT_SetRelOptions")
        setStorageOptions(run, table, command["def"]);
    else if (command["subtype"] == "AT_ResetRelOptions")
        resetStorageOptions(table, command["def"]);
    else if (const QString identity = identities.value(command["def"]["identity_type"].text()); identity.isEmpty())
        table.properties.remove("replica identity");
    else
        table.properties.insert("replica identity", identity);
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
    const QString index = kind == u"AT_ClusterOn" ? alteration.name() : alteration.command["def"]["name"].text();
    if (!index.isEmpty() && !findPart(table->indexes, index))
        refuseMissing(run, fault::undefinedObject, Tr::tr("index"), {table->space, index});
    // A partition also has its parent's triggers.
    if (kind.endsWith("Trig") && !isPartition(*table))
        locateOwned(run, NamedObject::Kind::Trigger, *table, alteration.name(), false);
    if (kind.endsWith("Rule"))
        locateOwned(run, NamedObject::Kind::Rule, *table, alteration.name(), false);
    if (kind.contains("Trig") || kind.endsWith("Rule"))
        changeFiring(alteration, kind);
    if (kind == u"AT_SetRelOptions" || kind == u"AT_ResetRelOptions" || kind == u"AT_ReplicaIdentity")
        editTable(run.schema, table->id, [&](Table &edited) { changeStorage(run, edited, alteration.command); });
    if (kind == u"AT_AddOf" || kind == u"AT_DropOf")
        setTableType(run, table->id, alteration.command["def"]);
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

bool changesColumns(Ast command)
{
    const Ast kind = command["subtype"];
    return kind == "AT_AddColumn" || kind == "AT_DropColumn" || kind == "AT_AlterColumnType";
}

void addConstraintsOfColumn(const Alteration &alteration, Pass pass)
{
    const QList<ConstraintSpec> specs = ConstraintSpec::ofColumn(alteration.command["def"]);
    if (pass == Pass::AddKey)
        return addKeys(alteration.run, alteration.tableId, specs, alteration.recurse);
    for (const ConstraintSpec &spec : specs) {
        if (!spec.needsIndex())
            addConstraint(alteration.run, alteration.tableId, spec, alteration.recurse);
    }
}

void applyClauses(const Execution &run, Ast node, const TablePtr &original)
{
    const bool recurse = node["relation"]["inh"] || node["objtype"] == "OBJECT_TYPE";
    const auto forEachIn = [&](Pass pass, const std::function<void(const Alteration &)> &apply) {
        for (const Ast command : node["cmds"]) {
            if (passOf(command) == pass && run.schema.table(original->id))
                apply({run, command, original->id, recurse, node["relation"].location()});
        }
    };
    std::vector<Alteration> addedColumns;
    const auto constrainAddedColumns = [&](Pass pass) {
        for (const Alteration &alteration : addedColumns)
            addConstraintsOfColumn(alteration, pass);
    };
    forEachIn(Pass::Drop, applyClause);
    forEachIn(Pass::ChangeType, [&](const Alteration &alteration) { changeColumnType(alteration, *original); });
    forEachIn(Pass::ChangeType, recheckUsersOfType);
    forEachIn(Pass::AddColumn, [&](const Alteration &alteration) {
        if (addColumn(alteration))
            addedColumns.push_back(alteration);
    });
    forEachIn(Pass::SetNotNull, applyClause);
    constrainAddedColumns(Pass::AddKey);
    forEachIn(Pass::AddKey, applyClause);
    constrainAddedColumns(Pass::AddOther);
    forEachIn(Pass::AddOther, applyClause);
    forEachIn(Pass::Rest, applyClause);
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
    if (!target.table || (std::ranges::any_of(node["cmds"], changesColumns) && !requireUntyped(run, *target.table)))
        return;
    applyClauses(run, node, target.table);
    for (const ObjectId id : typedTablesOf(run, *target.table, node["cmds"].at(0)))
        applyClauses(run, node, run.schema.table(id));
}

} // namespace migrascope::sql::postgres
