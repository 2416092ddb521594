#include "formats/hasura/actions/handlers.h"
#include "formats/hasura/metadata/draft.h"

#include <QRegularExpression>

namespace migrascope::hasura {
namespace {

void addTriggerColumns(Draft &draft, Arguments &operation, const Table &table, const Node &columns,
                       const QString &label)
{
    operation.checkColumnList(columns);
    if (!columns.exists() || !operation.isWellFormed())
        return;
    draft.beginLine(label);
    if (columns.isList())
        draft.nameColumns(table, columns);
    else
        draft.say("*");
}

/// Gives those of `insert`, `update` and `delete` that fire the trigger.
QStringList addOperations(Draft &draft, Arguments &events, const Table &table)
{
    QStringList operations;
    for (const QString name : {"insert", "update", "delete"}) {
        const Node &written = events.optional(name, Node::Kind::Map);
        if (!written.exists())
            continue;
        operations += name;
        Arguments operation(events.server(), written, u'"' + name + u'"');
        const Node &columns = operation.required("columns");
        if (columns.isList() && columns.children.empty())
            events.server().refuse({}, columns.span, Tr::tr("An event trigger's list of columns cannot be empty"));
        addTriggerColumns(draft, operation, table, columns, name);
        addTriggerColumns(draft, operation, table, operation.optional("payload"), name + " payload");
    }
    draft.flag(events, "enable_manual");
    if (operations.isEmpty() && events.isWellFormed() && !events.flag("enable_manual"))
        events.reject(events.node().span, Tr::tr("An event trigger needs insert, update, delete or enable_manual"));
    return operations;
}

void checkTriggerName(Server &server, const Node &name, const Table &table, bool replaces)
{
    static const QRegularExpression pattern(R"(\A[A-Za-z][A-Za-z0-9_-]*\z)");
    if (!pattern.match(name.text).hasMatch()) {
        server.refuse({}, name.span, Tr::tr("\"%1\" cannot be the name of an event trigger").arg(name.text),
                      Tr::tr(R"(Begin with a letter, and go on with letters, digits, "_" and "-".)"));
    } else if (!replaces) {
        server.checkVacant(Item::Kind::EventTrigger, nullptr, name);
    } else if (const ItemPtr old = server.existingItem(Item::Kind::EventTrigger, nullptr, name);
               old && old->table != table.id) {
        server.refuse({table.name}, name.span,
                      Tr::tr("The %1 cannot be moved to another table").arg(server.describe({old})));
    }
}

/// SQL can name these, to disable one during a backfill for example.
void addDatabaseTriggers(Schema &schema, const Item &eventTrigger, const QStringList &operations)
{
    for (const QString &operation : operations) {
        NamedObject trigger;
        trigger.kind = NamedObject::Kind::Trigger;
        trigger.name = "notify_hasura_" + eventTrigger.name + u'_' + operation.toUpper();
        trigger.owner = eventTrigger.table;
        trigger.source = eventTrigger.source;
        trigger.definition = "after " + operation + " for each row";
        schema.put(std::move(trigger));
    }
}

} // namespace

void createEventTrigger(Arguments &arguments, const TablePtr &table)
{
    Server &server = arguments.server();
    const Node &name = arguments.text("name");
    const Node &webhook = arguments.oneOf("webhook", "webhook_from_env");
    const bool replaces = arguments.flag("replace");
    if (!name.exists())
        return;
    checkTriggerName(server, name, *table, replaces);

    Draft draft(arguments, Item::Kind::EventTrigger, table, name.text);
    // Exported metadata keeps the events one level down.
    const Node &exported = arguments.optional("definition", Node::Kind::Map);
    Arguments events(server, exported.exists() ? exported : arguments.node(), Tr::tr("this event trigger"));
    const QStringList operations = addOperations(draft, events, *table);
    draft.address(webhook);
    draft.headers(arguments);
    draft.setting(arguments.optional("retry_conf", Node::Kind::Map));
    if (const ItemPtr old = server.metadata().find(Item::Kind::EventTrigger, 0, name.text))
        server.remove(old);
    addDatabaseTriggers(server.schema(), *draft.commit(), operations);
}

void deleteEventTrigger(Arguments &arguments)
{
    // The server does not mind a name that it does not know.
    Server &server = arguments.server();
    if (const ItemPtr trigger = server.metadata().find(Item::Kind::EventTrigger, 0, arguments.text("name").text))
        server.remove(trigger);
}

void createCronTrigger(Arguments &arguments)
{
    Server &server = arguments.server();
    const Node &name = arguments.text("name");
    Draft draft(arguments, Item::Kind::CronTrigger, nullptr, name.text);
    draft.setting(arguments.text("schedule"));
    draft.address(arguments.required("webhook"));
    draft.headers(arguments);
    draft.setting(arguments.optional("retry_conf", Node::Kind::Map));
    draft.item().outlivesMetadata = !arguments.optionalFlag("include_in_metadata").value_or(true);
    const bool replaces = arguments.flag("replace");
    if (!arguments.isWellFormed())
        return;
    if (replaces)
        server.existingItem(Item::Kind::CronTrigger, nullptr, name);
    else
        server.checkVacant(Item::Kind::CronTrigger, nullptr, name);
    draft.commit();
}

} // namespace migrascope::hasura
