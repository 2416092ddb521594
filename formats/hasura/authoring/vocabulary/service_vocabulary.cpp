#include "formats/hasura/authoring/vocabulary/vocabulary.h"
#include "models/source/tr.h"

namespace migrascope::hasura {
namespace described {
namespace {

Argument headerList()
{
    return listOfMaps(
        "headers", Tr::tr("HTTP headers that are sent with each call."),
        {text("name", Tr::tr("The name of the header.")).required(),
         text("value", Tr::tr("Its value. A secret is better kept in value_from_env.")).unless("value_from_env"),
         text("value_from_env", Tr::tr("The server's environment variable that holds its value.")).unless("value")});
}

Argument forwardingFlag()
{
    return flag("forward_client_headers", Tr::tr("Passes the headers of the client's request on."));
}

Argument replaceFlag()
{
    return flag("replace", Tr::tr("Changes the trigger of this name, which must exist."));
}

Argument retries(const ArgumentList &more)
{
    return map("retry_conf", Tr::tr("What happens when a call fails."),
               ArgumentList{number("num_retries", Tr::tr("How often it is tried again."))} + more);
}

Argument scheduledRetries()
{
    return retries({number("retry_interval_seconds", Tr::tr("The seconds between two tries.")),
                    number("timeout_seconds", Tr::tr("The seconds to wait for an answer.")),
                    number("tolerance_seconds", Tr::tr("An event that is later than this many seconds is dropped."))});
}

Argument firingOn(const QString &operation, const QString &help)
{
    return map(
        operation, help,
        {value(Type::Columns, "columns", Tr::tr("For an update, the columns whose change fires it. Otherwise \"*\"."))
             .required(R"("*")"),
         value(Type::Columns, "payload", Tr::tr("The columns that are sent; all if left out."))});
}

ArgumentList eventTriggerKeys()
{
    return {newName("name", Kind::EventTrigger, "on_change",
                    Tr::tr("Its name, unique across all tables: letters, digits, _ and -.")),
            trackedTable(Tr::tr("The tracked table that it watches.")),
            text("webhook", Tr::tr("The URL that is called.")).unless("webhook_from_env"),
            text("webhook_from_env", Tr::tr("The server's environment variable that holds the URL."))
                .usual("WEBHOOK_URL")
                .unless("webhook"),
            firingOn("insert", Tr::tr("Fires when a row is added.")).usual(),
            firingOn("update", Tr::tr("Fires when a row is changed.")),
            firingOn("delete", Tr::tr("Fires when a row is deleted.")),
            flag("enable_manual", Tr::tr("Lets it be fired by hand, with invoke_event_trigger or from the console.")),
            retries({number("interval_sec", Tr::tr("The seconds between two tries.")),
                     number("timeout_sec", Tr::tr("The seconds to wait for an answer."))}),
            headerList(),
            replaceFlag()};
}

Argument graphQlType(const QString &key, const QString &help)
{
    return value(Type::GraphQlType, key, help).required();
}

ArgumentList namedMember(const QString &help)
{
    return {text("name", help).required(), text("description", Tr::tr("Its documentation in the GraphQL schema."))};
}

Argument typedMembers(const QString &key, const QString &help)
{
    return listOfMaps(key, help,
                      namedMember(Tr::tr("Its name in GraphQL.")) +
                          ArgumentList{graphQlType("type", Tr::tr("A GraphQL type, such as String! or [Int]."))});
}

Argument actionDefinition()
{
    return map("definition", Tr::tr("What the action takes, gives and calls."),
               {text("handler", Tr::tr("The URL that is called. {{NAME}} in it stands for an environment variable."))
                    .required(R"("{{ACTION_URL}}")"),
                word("type", {"mutation", "query"}, Tr::tr("Where it appears in GraphQL; mutation if left out.")),
                word("kind", {"synchronous", "asynchronous"},
                     Tr::tr("An asynchronous mutation answers at once, with an id to ask for the result by."))
                    .usual(),
                typedMembers("arguments", Tr::tr("What a caller passes to it.")).usual(),
                graphQlType("output_type", Tr::tr("The custom object type that it returns, or a list of it."))
                    .required("ActionOutput"),
                headerList(), forwardingFlag()})
        .required();
}

ArgumentList customTypeKeys()
{
    const ArgumentList named = namedMember(Tr::tr("The name of the type."));
    const Argument fields = typedMembers("fields", Tr::tr("The fields of the type.")).required();
    Argument remote = trackedTable(Tr::tr("The tracked table that it leads to."));
    remote.key = "remote_table";
    const Argument relationships = listOfMaps(
        "relationships", Tr::tr("Fields that lead from the type to rows of a table."),
        {text("name", Tr::tr("The name of its field in GraphQL.")).required(),
         word("type", {"object", "array"}, Tr::tr("Whether it leads to one row or to many.")).required(), remote,
         value(Type::Any, "field_mapping", Tr::tr("For each field of the type, the column that must equal it."))
             .required()});
    const Argument values =
        listOfMaps("values", Tr::tr("The values of the enum."),
                   {text("value", Tr::tr("Its name in GraphQL.")).required(), named.back(),
                    flag("is_deprecated", Tr::tr("Marks the value as one that should no longer be used."))});
    return {
        listOfMaps("objects", Tr::tr("The types that actions return."), named + ArgumentList{fields, relationships})
            .usual("[{name: ActionOutput, fields: [{name: id, type: String}]}]"),
        listOfMaps("input_objects", Tr::tr("The types of arguments that have fields."), named + ArgumentList{fields}),
        listOfMaps("enums", Tr::tr("The types that have a fixed set of values."),
                   named + ArgumentList{values.required()}),
        listOfMaps("scalars", Tr::tr("The types whose values are passed on as they are."), named)};
}

} // namespace
} // namespace described

ActionGroup triggerVocabulary()
{
    using namespace described;
    const Argument trigger = item("name", Kind::EventTrigger, Tr::tr("The name of the event trigger."));
    const Argument webhook =
        text("webhook", Tr::tr("The URL that is called. {{NAME}} in it stands for an environment variable."))
            .required(R"("{{WEBHOOK_URL}}")");
    const Argument payload = value(Type::Any, "payload", Tr::tr("Any value, which is sent with the call."));
    const ArgumentList delivery{payload, headerList(), scheduledRetries(), comment()};
    return {Tr::tr("Triggers"),
            {actionTaking("create_event_trigger", Tr::tr("Calls a webhook when rows of a table change."),
                          eventTriggerKeys()),
             actionTaking("delete_event_trigger",
                          Tr::tr("Removes an event trigger. Its waiting events are not delivered."), {trigger}),
             actionTaking("invoke_event_trigger", Tr::tr("Fires an event trigger that has enable_manual."),
                          {trigger, payload.required("{}")}),
             actionTaking("redeliver_event", Tr::tr("Sends an earlier event once more."),
                          {text("event_id", Tr::tr("The id of the event in the server's log.")).required(R"("")")}),
             actionTaking(
                 "create_cron_trigger", Tr::tr("Calls a webhook on a schedule."),
                 ArgumentList{
                     newName("name", Kind::CronTrigger, "nightly", Tr::tr("The name of the cron trigger.")), webhook,
                     text("schedule", Tr::tr("A cron expression of five fields, in UTC.")).required(R"("0 0 * * *")"),
                     flag("include_in_metadata",
                          Tr::tr("Whether it is exported and replaced with the rest of the metadata."))
                         .required("true"),
                     replaceFlag()} +
                     delivery),
             actionTaking("delete_cron_trigger", Tr::tr("Removes a cron trigger."),
                          {item("name", Kind::CronTrigger, Tr::tr("The name of the cron trigger."))}),
             actionTaking("create_scheduled_event", Tr::tr("Calls a webhook once, at a given time."),
                          ArgumentList{webhook, text("schedule_at", Tr::tr("The time, in ISO 8601."))
                                                    .required(R"("2100-01-01T00:00:00Z")")} +
                              delivery)}};
}

ActionGroup remoteSchemaVocabulary()
{
    using namespace described;
    const Argument remote = item("name", Kind::RemoteSchema, Tr::tr("The name of the remote schema."));
    const Argument definition =
        map("definition", Tr::tr("Where the remote server is, and how it is called."),
            {text("url", Tr::tr("The URL of its GraphQL endpoint.")).unless("url_from_env"),
             text("url_from_env", Tr::tr("The server's environment variable that holds the URL."))
                 .usual("REMOTE_SCHEMA_URL")
                 .unless("url"),
             headerList(), forwardingFlag(), number("timeout_seconds", Tr::tr("The seconds to wait for an answer."))});
    const Argument table = trackedTable(Tr::tr("The tracked table or view that it belongs to."));
    const QString nameHelp = Tr::tr("The name of its field in GraphQL.");
    const ArgumentList existing{table.from(Pool::Holding, Kind::RemoteRelationship),
                                item("name", Kind::RemoteRelationship, nameHelp)};
    const ArgumentList join{
        item("remote_schema", Kind::RemoteSchema, remote.help),
        list("hasura_fields", Tr::tr("The columns whose values are passed on."),
             value(Type::Column, {}, Tr::tr("A column of this table.")).required())
            .required(),
        value(Type::Any, "remote_field",
              Tr::tr("The remote field that is asked for, with its arguments. $column stands for a column's value."))
            .required("{field_name: {arguments: {}}}")};
    return {
        Tr::tr("Remote schemas"),
        {actionTaking("add_remote_schema",
                      Tr::tr("Merges another GraphQL server into the API. It must be reachable when this runs."),
                      {newName("name", Kind::RemoteSchema, "remote", remote.help), definition.required(), comment()}),
         actionTaking("remove_remote_schema", Tr::tr("Takes a remote schema out of the API."), {remote}),
         actionTaking("reload_remote_schema", Tr::tr("Reads a remote server's schema again."), {remote}),
         actionTaking("introspect_remote_schema", Tr::tr("Returns a remote server's schema, and changes nothing."),
                      {remote}),
         actionTaking("create_remote_relationship", Tr::tr("Adds a field to a table that a remote schema answers."),
                      ArgumentList{table, newName("name", Kind::RemoteRelationship, "remote", nameHelp)} + join),
         actionTaking("update_remote_relationship", Tr::tr("Replaces the definition of a remote relationship."),
                      existing + join),
         actionTaking("delete_remote_relationship", Tr::tr("Removes a remote relationship."), existing)}};
}

ActionGroup customActionVocabulary()
{
    using namespace described;
    const QString nameHelp = Tr::tr("The name of the action, and of its field in GraphQL.");
    const Argument role = value(Type::Role, "role", Tr::tr("The role that may call it.")).required("user");
    const Argument action = item("action", Kind::Action, nameHelp);
    return {Tr::tr("Actions and custom types"),
            {actionTaking("set_custom_types", Tr::tr("Replaces all custom types: one that is left out is removed."),
                          customTypeKeys()),
             actionTaking("create_action", Tr::tr("Adds a query or mutation that an HTTP handler answers."),
                          {newName("name", Kind::Action, "newAction", nameHelp), actionDefinition(), comment()}),
             actionTaking("update_action", Tr::tr("Replaces the definition of an action. Its permissions stay."),
                          {item("name", Kind::Action, nameHelp), actionDefinition()}),
             actionTaking("drop_action", Tr::tr("Removes an action with its permissions."),
                          {item("name", Kind::Action, nameHelp),
                           threeWayFlag("clear_data", Tr::tr("Whether the results of its asynchronous calls are "
                                                             "deleted too, as they are if this is left out."))}),
             actionTaking("create_action_permission", Tr::tr("Lets a role call an action."),
                          {action, role.from(Pool::Lacking, Kind::ActionPermission), comment()}),
             actionTaking("drop_action_permission", Tr::tr("Stops a role calling an action."),
                          {action, role.from(Pool::Holding, Kind::ActionPermission)})}};
}

} // namespace migrascope::hasura
