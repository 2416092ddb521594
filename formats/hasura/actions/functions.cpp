#include "formats/hasura/actions/handlers.h"
#include "formats/hasura/metadata/draft.h"
#include "formats/hasura/metadata/function_facts.h"
#include "formats/hasura/metadata/tracking.h"
#include "models/source/suggestion.h"

namespace migrascope::hasura {
namespace {

/// `message` has a place for the function's name.
void refuseFunction(Server &server, const ObjectName &name, const QString &message, const Advice &help = {})
{
    server.refuse({name.name}, name.span, message.arg(name.qualified()), help);
}

Advice suggestFunction(const Schema &schema, const ObjectName &name)
{
    QStringList names;
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->kind == NamedObject::Kind::Function && object->space == name.space)
            names += object->name;
    }
    return suggestName(name.name, names);
}

/// Null unless there is one function of this name, and Hasura can call it. The draft then needs it.
NamedObjectPtr usableFunction(Draft &draft, const ObjectName &name)
{
    Server &server = draft.server();
    const QList<NamedObjectPtr> found = server.schema().objects(NamedObject::Kind::Function, name.space, name.name);
    if (found.isEmpty()) {
        if (!server.isProvided(name.space))
            refuseFunction(server, name, Tr::tr("Function \"%1\" does not exist"),
                           suggestFunction(server.schema(), name));
        return nullptr;
    }
    if (found.size() > 1) {
        refuseFunction(server, name, Tr::tr("Function \"%1\" is overloaded, so Hasura cannot use it"));
        return nullptr;
    }
    draft.need(found.first()->id);
    if (isVolatile(*found.first())) {
        refuseFunction(server, name, Tr::tr("Function \"%1\" is volatile, so Hasura cannot use it"),
                       Tr::tr("Declare it STABLE or IMMUTABLE; a function is volatile unless it says otherwise."));
        return nullptr;
    }
    return found.first();
}

void addReturnedTable(Draft &draft, const Table &table, const Span &span, Need::Reason reason)
{
    draft.beginLine("returns");
    draft.say("setof ");
    draft.nameTable(table, {});
    draft.item().target = table.id;
    if (draft.server().trackedTable({table.space, table.name, span}))
        draft.need(draft.server().metadata().tracking(table.id)->id, reason);
}

void checkTrackable(Draft &draft, const NamedObject &function, const ObjectName &name)
{
    Server &server = draft.server();
    const TablePtr table = returnedTable(server.schema(), function);
    if (isVariadic(function))
        refuseFunction(server, name, Tr::tr("Function \"%1\" is variadic, so it cannot be tracked"));
    else if (table && returnsSet(function))
        addReturnedTable(draft, *table, name.span, Need::Reason::Rows);
    else if (!returnedType(function).isEmpty())
        server.refuse({name.name, returnedType(function)}, name.span,
                      Tr::tr("Function \"%1\" must return SETOF a tracked table").arg(name.qualified()));
}

void trackNamedFunction(Arguments &arguments, const ObjectName &name, const Node &configuration)
{
    Server &server = arguments.server();
    if (!arguments.isWellFormed())
        return;
    if (server.metadata().find(Item::Kind::Function, 0, name.qualified())) {
        refuseFunction(server, name, Tr::tr("Function \"%1\" is already tracked"));
        return;
    }
    Draft draft(arguments, Item::Kind::Function, nullptr, name.qualified());
    if (const NamedObjectPtr function = usableFunction(draft, name))
        checkTrackable(draft, *function, name);
    draft.setting(configuration["session_argument"]);
    draft.item().claims += "query " + graphQlName(name.space, name.name);
    const TablePtr namesake = server.schema().table(name.space, name.name);
    if (namesake && server.metadata().tracking(namesake->id))
        refuseFunction(server, name, Tr::tr("A table named \"%1\" is already tracked"));
    else
        server.checkClaims(draft.item(), name.span);
    draft.commit();
}

void checkComputable(Draft &draft, const NamedObject &function, const ObjectName &name, const Table &table,
                     bool rowIsFirst)
{
    Server &server = draft.server();
    const TablePtr returned = returnedTable(server.schema(), function);
    if (!takesRowOf(server.schema(), function, table, rowIsFirst)) {
        server.refuse(
            {name.name, table.name}, name.span,
            Tr::tr(R"(Function "%1" does not take a row of table "%2")").arg(name.qualified(), table.qualifiedName()),
            Tr::tr("The row is its first argument, unless \"table_argument\" names another."));
    } else if (returned && returnsSet(function)) {
        addReturnedTable(draft, *returned, name.span, Need::Reason::Existence);
    } else if (returned || QStringList{"void", "record", "trigger"}.contains(returnedType(function))) {
        refuseFunction(server, name, Tr::tr("Function \"%1\" must return a base type or SETOF a tracked table"));
    }
}

} // namespace

void trackFunction(Arguments &arguments)
{
    trackNamedFunction(arguments, arguments.objectNameAt(arguments.node()), {});
}

void trackConfiguredFunction(Arguments &arguments)
{
    const ObjectName name = arguments.objectName("function");
    trackNamedFunction(arguments, name, arguments.optional("configuration", Node::Kind::Map));
}

void untrackFunction(Arguments &arguments)
{
    Server &server = arguments.server();
    const ObjectName name = arguments.objectNameAt(arguments.node());
    if (const ItemPtr tracked = server.metadata().find(Item::Kind::Function, 0, name.qualified()))
        server.remove(tracked);
    else if (arguments.isWellFormed() && !server.metadata().isUnsure(name.qualified()))
        refuseFunction(server, name, Tr::tr("Function \"%1\" is not tracked"), suggestFunction(server.schema(), name));
}

void addComputedField(Arguments &arguments, const TablePtr &table)
{
    const Node &name = arguments.text("name");
    Arguments definition = arguments.nested("definition");
    const ObjectName functionName = definition.objectName("function");
    const Node &rowArgument = definition.optionalText("table_argument");
    if (!arguments.isWellFormed() || !arguments.server().claimFieldName(*table, name))
        return;
    Draft draft(arguments, Item::Kind::ComputedField, table, name.text);
    draft.beginLine("function");
    draft.say(functionName.qualified());
    draft.setting(rowArgument);
    draft.setting(definition.optionalText("session_argument"));
    if (const NamedObjectPtr function = usableFunction(draft, functionName))
        checkComputable(draft, *function, functionName, *table, !rowArgument.exists());
    draft.commit();
}

void dropComputedField(Arguments &arguments, const TablePtr &table)
{
    dropNamedItem(arguments, Item::Kind::ComputedField, table, "name", arguments.flag("cascade"));
}

} // namespace migrascope::hasura
