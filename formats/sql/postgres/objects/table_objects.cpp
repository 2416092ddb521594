#include "formats/sql/postgres/catalog/addresses.h"
#include "formats/sql/postgres/objects/new_object.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/statements.h"
#include "models/schema/wording.h"

namespace migrascope::sql::postgres {
namespace {

/// A trigger, policy or rule of `table`. Nothing if the name is taken and may not be replaced.
std::optional<NamedObject> newOwnedObject(const Execution &run, NamedObject::Kind kind, const Table &table,
                                          const QString &name, bool mayReplace)
{
    NamedObject object = newObject(run, kind, {}, name);
    object.owner = table.id;
    object.definition = run.statement.written();
    if (const NamedObjectPtr old = findOwnedObject(run.schema, table, kind, name)) {
        if (!mayReplace) {
            refuseDuplicate(run, fault::duplicateObject, nounOf(object), {{}, name}, table.name);
            return std::nullopt;
        }
        object.id = old->id;
    }
    return object;
}

Scope oldAndNewRow(const Schema &schema, const Table &table, bool showsFields)
{
    Scope scope{.sources = {sourceOf(schema, table, "old"), sourceOf(schema, table, "new")}};
    scope.sources.first().showsFields = false;
    scope.sources.last().showsFields = showsFields;
    return scope;
}

void useTriggerFunction(const Execution &run, NamedObject &trigger, const Name &name)
{
    static const QStringList builtIn{"tsvector_update_trigger", "tsvector_update_trigger_column",
                                     "suppress_redundant_updates_trigger"};
    for (const QString &space : spacesFor(run, name)) {
        for (const NamedObjectPtr &function : run.schema.objects(NamedObject::Kind::Function, space, name.name)) {
            if (!function->values.isEmpty())
                continue;
            trigger.uses.append(Dependency{function->id});
            if (function->properties.value("returns") != u"trigger")
                run.refuse(fault::invalidFunction, name.span(run),
                           Tr::tr("Function \"%1\" must return trigger").arg(name.shown()), {name.name});
            return;
        }
    }
    if (!builtIn.contains(name.name))
        refuseMissing(run, fault::undefinedFunction, Tr::tr("function"), name);
}

QList<Dependency> policyUses(const Execution &run, const Table &table, Ast node)
{
    QueryResolver resolver(run);
    resolver.expression(node["qual"], table);
    resolver.expression(node["with_check"], table);
    return resolver.uses();
}

} // namespace

void createTrigger(const Execution &run, Ast node)
{
    const Name tableName = Name::ofRelation(node["relation"]);
    const TablePtr table = requireTable(run, tableName);
    auto trigger = table ? newOwnedObject(run, NamedObject::Kind::Trigger, *table, node["trigname"].text(),
                                          static_cast<bool>(node["replace"]))
                         : std::nullopt;
    if (!trigger)
        return;
    QueryResolver resolver(run);
    resolver.expression(node["whenClause"], oldAndNewRow(run.schema, *table, true));
    trigger->uses = resolver.uses();
    for (const QString &name : node["columns"].names()) {
        if (const Column *column = requireColumn(run, *table, name))
            trigger->uses << Dependency{table->id, column->id};
    }
    useTriggerFunction(run, *trigger, Name::ofParts(node["funcname"].names(), tableName.location));
    run.schema.put(std::move(*trigger));
}

void createPolicy(const Execution &run, Ast node)
{
    const TablePtr table = requireTable(run, Name::ofRelation(node["table"]));
    if (auto policy = table ? newOwnedObject(run, NamedObject::Kind::Policy, *table, node["policy_name"].text(), false)
                            : std::nullopt) {
        policy->uses = policyUses(run, *table, node);
        run.schema.put(std::move(*policy));
    }
}

void alterPolicy(const Execution &run, Ast node)
{
    const TablePtr table = requireTable(run, Name::ofRelation(node["table"]));
    const NamedObjectPtr before =
        table ? locateOwned(run, NamedObject::Kind::Policy, *table, node["policy_name"].text(), false) : nullptr;
    if (!before)
        return;
    NamedObject policy = *before;
    policy.definition += ";\n" + run.statement.written();
    // A clause that is not given stays, but is not read again: better to miss a dependency than to claim a stale one.
    if (node["qual"] || node["with_check"])
        policy.uses = policyUses(run, *table, node);
    run.schema.put(std::move(policy));
}

void createRule(const Execution &run, Ast node)
{
    const TablePtr table = requireTable(run, Name::ofRelation(node["relation"]));
    if (table && node["event"] == "CMD_SELECT")
        return run.giveUp(
            run.statement.span(),
            Tr::tr("A rule on SELECT redefines \"%1\" as a view, which was not analysed").arg(table->qualifiedName()),
            {table->name});
    auto rule = table ? newOwnedObject(run, NamedObject::Kind::Rule, *table, node["rulename"].text(),
                                       static_cast<bool>(node["replace"]))
                      : std::nullopt;
    if (!rule)
        return;
    QueryResolver resolver(run);
    resolver.expression(node["whereClause"], oldAndNewRow(run.schema, *table, true));
    const Scope scope = oldAndNewRow(run.schema, *table, false);
    for (const Ast action : node["actions"]) {
        if (!action.is("NotifyStmt"))
            resolver.query(action, &scope);
    }
    rule->uses = resolver.uses();
    run.schema.put(std::move(*rule));
}

} // namespace migrascope::sql::postgres
