#include "formats/sql/postgres/catalog/addresses.h"
#include "formats/sql/postgres/objects/new_object.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/statements.h"

#include "formats/sql/postgres/catalog/extensions.h"

namespace migrascope::sql::postgres {
namespace {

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
    if (const NamedObjectPtr extension = installedExtension(run.schema, extensionProviding(name.name)))
        trigger.uses.append(Dependency{extension->id});
    else if (!builtIn.contains(name.name))
        refuseMissing(run, fault::undefinedFunction, Tr::tr("function"), name);
}

/// Why the table cannot have this trigger; empty if it can.
QString triggerObstacle(const Table &table, Ast node)
{
    constexpr int insteadOf = 1 << 6;
    const bool isInstead = node["timing"].number() == insteadOf;
    if (table.kind == Table::Kind::MaterializedView || table.kind == Table::Kind::Structure)
        return Tr::tr("\"%1\" cannot have triggers");
    if (isInstead && table.kind != Table::Kind::View)
        return Tr::tr("\"%1\" is no view, so it cannot have an INSTEAD OF trigger");
    if (!isInstead && node["row"] && table.kind == Table::Kind::View)
        return Tr::tr("\"%1\" is a view, so its row triggers must be INSTEAD OF");
    return {};
}

/// An INSERT has no old row, a DELETE no new one, and a statement neither.
Scope rowsOfTrigger(const Schema &schema, const Table &table, Ast node)
{
    constexpr int onInsert = 1 << 2;
    constexpr int onDelete = 1 << 3;
    Scope scope = oldAndNewRow(schema, table, true);
    scope.sources.removeIf([&](const Source &source) {
        return !node["row"] || (node["events"].number() & (source.alias == u"old" ? onInsert : onDelete)) != 0;
    });
    return scope;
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
    resolver.expression(node["whenClause"], rowsOfTrigger(run.schema, *table, node));
    resolver.refuseSubqueries();
    if (const QString obstacle = triggerObstacle(*table, node); !obstacle.isEmpty())
        run.refuse(fault::wrongKind, tableName.span(run), obstacle.arg(table->qualifiedName()), {table->name});
    trigger->uses = resolver.uses();
    for (const QString &name : node["columns"].names()) {
        if (const Column *column = requireColumn(run, *table, name))
            trigger->uses << Dependency{table->id, column->id};
    }
    useTriggerFunction(run, *trigger, Name::ofParts(node["funcname"].names(), tableName.location));
    run.schema.put(std::move(*trigger));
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
