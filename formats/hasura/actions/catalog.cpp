#include "formats/hasura/actions/catalog.h"

#include "formats/hasura/actions/handlers.h"
#include "models/source/suggestion.h"

#include <algorithm>

namespace migrascope::hasura {
namespace {

using Handler = std::function<void(Arguments &)>;
using Kind = Item::Kind;

struct ActionType {
    QString name;
    /// Has a place for the argument under each of `titleKeys`.
    QString title;
    QStringList titleKeys;
    /// Null if the action changes nothing that is followed here.
    Handler run{};
    /// For an action with `version: 2`.
    Handler runSecondVersion{};
};

Handler onTable(const std::function<void(Arguments &, const TablePtr &)> &run)
{
    return [run](Arguments &arguments) {
        const ObjectName name = arguments.objectName("table");
        const TablePtr table = arguments.isWellFormed() ? arguments.server().trackedTable(name) : nullptr;
        if (table && run)
            run(arguments, table);
    };
}

Handler dropsPermission(Kind kind)
{
    return onTable(
        [kind](Arguments &given, const TablePtr &table) { dropNamedItem(given, kind, table, "role", false); });
}

Handler dropsByName(Kind kind, bool cascade)
{
    return [kind, cascade](Arguments &arguments) { dropNamedItem(arguments, kind, nullptr, "name", cascade); };
}

QList<ActionType> tableActions()
{
    const QStringList table{"table"};
    const QStringList field{"table", "name"};
    const QStringList relationship{"table", "relationship"};
    const QStringList grant{"role", "table"};
    // clang-format off
    return {
        {"track_table", Tr::tr("Track table %1"), table, trackTable, trackConfiguredTable},
        {"add_existing_table_or_view", Tr::tr("Track table %1"), table, trackTable},
        {"untrack_table", Tr::tr("Untrack table %1"), table, untrackTable},
        {"set_table_is_enum", Tr::tr("Set whether %1 is an enum"), table, onTable(setTableIsEnum)},
        {"set_table_custom_fields", Tr::tr("Set the GraphQL names of %1"), table, {}, onTable(setTableCustomFields)},
        {"set_table_customization", Tr::tr("Set the GraphQL names of %1"), table, onTable(setTableCustomization)},
        {"create_object_relationship", Tr::tr("Add object relationship %1.%2"), field,
         onTable(createObjectRelationship)},
        {"create_array_relationship", Tr::tr("Add array relationship %1.%2"), field, onTable(createArrayRelationship)},
        {"drop_relationship", Tr::tr("Drop relationship %1.%2"), relationship, onTable(dropRelationship)},
        {"rename_relationship", Tr::tr("Rename relationship %1.%2 to %3"), {"table", "name", "new_name"},
         onTable(renameRelationship)},
        {"set_relationship_comment", Tr::tr("Comment on relationship %1.%2"), relationship,
         onTable(setRelationshipComment)},
        {"create_select_permission", Tr::tr("Allow %1 to select from %2"), grant, onTable(createSelectPermission)},
        {"create_insert_permission", Tr::tr("Allow %1 to insert into %2"), grant, onTable(createInsertPermission)},
        {"create_update_permission", Tr::tr("Allow %1 to update %2"), grant, onTable(createUpdatePermission)},
        {"create_delete_permission", Tr::tr("Allow %1 to delete from %2"), grant, onTable(createDeletePermission)},
        {"drop_select_permission", Tr::tr("Stop %1 selecting from %2"), grant, dropsPermission(Kind::SelectPermission)},
        {"drop_insert_permission", Tr::tr("Stop %1 inserting into %2"), grant, dropsPermission(Kind::InsertPermission)},
        {"drop_update_permission", Tr::tr("Stop %1 updating %2"), grant, dropsPermission(Kind::UpdatePermission)},
        {"drop_delete_permission", Tr::tr("Stop %1 deleting from %2"), grant, dropsPermission(Kind::DeletePermission)},
        {"set_permission_comment", Tr::tr("Comment on a permission of %1 on %2"), grant, onTable(setPermissionComment)},
        {"create_event_trigger", Tr::tr("Set event trigger %2 on %1"), field, onTable(createEventTrigger)},
        {"add_computed_field", Tr::tr("Add computed field %1.%2"), field, onTable(addComputedField)},
        {"drop_computed_field", Tr::tr("Drop computed field %1.%2"), field, onTable(dropComputedField)},
        {"create_remote_relationship", Tr::tr("Add remote relationship %1.%2"), field,
         onTable(createRemoteRelationship)},
        {"update_remote_relationship", Tr::tr("Change remote relationship %1.%2"), field,
         onTable(updateRemoteRelationship)},
        {"delete_remote_relationship", Tr::tr("Drop remote relationship %1.%2"), field,
         onTable(deleteRemoteRelationship)},
        {"insert", Tr::tr("Insert rows into %1"), table, onTable({})},
        {"update", Tr::tr("Update rows of %1"), table, onTable({})},
        {"delete", Tr::tr("Delete rows of %1"), table, onTable({})},
        {"select", Tr::tr("Select rows of %1"), table, onTable({})},
        {"count", Tr::tr("Count rows of %1"), table, onTable({})},
    };
    // clang-format on
}

QList<ActionType> otherActions()
{
    const QStringList name{"name"};
    const QStringList grant{"role", "action"};
    const QStringList query{"query_name", "collection_name"};
    return {
        {"delete_event_trigger", Tr::tr("Drop event trigger %1"), name, deleteEventTrigger},
        {"track_function", Tr::tr("Track function %1"), {"function"}, trackFunction, trackConfiguredFunction},
        {"untrack_function", Tr::tr("Untrack function %1"), {"function"}, untrackFunction},
        {"add_remote_schema", Tr::tr("Add remote schema %1"), name, addRemoteSchema},
        {"remove_remote_schema", Tr::tr("Drop remote schema %1"), name, dropsByName(Kind::RemoteSchema, false)},
        {"reload_remote_schema", Tr::tr("Reload remote schema %1"), name, reloadRemoteSchema},
        {"set_custom_types", Tr::tr("Set the custom types"), {}, setCustomTypes},
        {"create_action", Tr::tr("Add action %1"), name, createAction},
        {"update_action", Tr::tr("Change action %1"), name, updateAction},
        {"drop_action", Tr::tr("Drop action %1"), name, dropsByName(Kind::Action, true)},
        {"create_action_permission", Tr::tr("Allow %1 to call %2"), grant, createActionPermission},
        {"drop_action_permission", Tr::tr("Stop %1 calling %2"), grant, dropActionPermission},
        {"create_cron_trigger", Tr::tr("Set cron trigger %1"), name, createCronTrigger},
        {"delete_cron_trigger", Tr::tr("Drop cron trigger %1"), name, dropsByName(Kind::CronTrigger, false)},
        {"replace_metadata", Tr::tr("Replace all metadata"), {}, replaceMetadata},
        {"clear_metadata", Tr::tr("Clear all metadata"), {}, clearMetadata},
        {"create_query_collection", Tr::tr("Add query collection %1"), name},
        {"drop_query_collection", Tr::tr("Drop query collection %1"), {"collection"}},
        {"add_query_to_collection", Tr::tr("Add query %1 to collection %2"), query},
        {"drop_query_from_collection", Tr::tr("Drop query %1 from collection %2"), query},
        {"add_collection_to_allowlist", Tr::tr("Add collection %1 to the allow list"), {"collection"}},
        {"drop_collection_from_allowlist", Tr::tr("Drop collection %1 from the allow list"), {"collection"}},
        {"reload_metadata", Tr::tr("Reload the metadata"), {}},
        {"export_metadata", Tr::tr("Export the metadata"), {}},
        {"get_inconsistent_metadata", Tr::tr("List inconsistent metadata"), {}},
        {"drop_inconsistent_metadata", Tr::tr("Drop inconsistent metadata"), {}},
        {"redeliver_event", Tr::tr("Deliver an event again"), {}},
        {"invoke_event_trigger", Tr::tr("Fire event trigger %1"), name},
        {"create_scheduled_event", Tr::tr("Schedule an event"), {}},
        {"introspect_remote_schema", Tr::tr("Introspect remote schema %1"), name},
        {"dump_internal_state", Tr::tr("Dump the server's state"), {}},
    };
}

const QList<ActionType> &actionTypes()
{
    static const QList<ActionType> types = tableActions() + otherActions();
    return types;
}

/// A table or function may be given by the arguments as a whole.
QString shownArgument(const Node &given, const QString &key)
{
    const bool isBare = !given[key].exists() && (key == u"table" || key == u"function");
    const ObjectName name = objectNameOf(isBare ? given : given[key]);
    return name.name.isEmpty() ? QString("?") : name.qualified();
}

QString titleOf(const ActionType &type, const Node &given)
{
    const auto shown = [&](int index) { return shownArgument(given, type.titleKeys.at(index)); };
    switch (type.titleKeys.size()) {
    case 1:
        return type.title.arg(shown(0));
    case 2:
        return type.title.arg(shown(0), shown(1));
    case 3:
        return type.title.arg(shown(0), shown(1), shown(2));
    default:
        return type.title;
    }
}

/// One letter too many, too few or wrong, or two in the wrong order.
bool isOneSlipApart(QStringView one, QStringView other)
{
    while (!one.isEmpty() && !other.isEmpty() && one.front() == other.front()) {
        one = one.sliced(1);
        other = other.sliced(1);
    }
    while (!one.isEmpty() && !other.isEmpty() && one.back() == other.back()) {
        one.chop(1);
        other.chop(1);
    }
    const bool isSwap = one.size() == 2 && other.size() == 2 && one[0] == other[1] && one[1] == other[0];
    return isSwap || (one.size() <= 1 && other.size() <= 1);
}

/// The names are so alike that `update_select_permission` is near to `create_select_permission`, which is another wish.
Advice suggestType(const QString &type)
{
    Advice advice = suggestWord(type, actionTypeNames());
    if (!isOneSlipApart(type.toLower(), advice.right))
        advice.safety = Fix::Safety::NeedsReview;
    return advice;
}

void rejectType(Arguments &action, const Node &type)
{
    if (type.text == u"bulk") {
        action.required("args", Node::Kind::List);
    } else if (type.text.contains("_query_template")) {
        action.server().warn(type.span, Tr::tr("Only servers before 1.0.0-beta.4 know \"%1\"").arg(type.text));
    } else if (type.exists()) {
        action.reject(type.span, Tr::tr("\"%1\" is not a type of action").arg(type.text), suggestType(type.text));
    }
}

void runKnown(Arguments &action, const ActionType &type)
{
    const Node &version = action.optional("version", Node::Kind::Integer);
    const bool isSecond = version.integer == 2;
    if (version.exists() && version.integer != 1 && !(isSecond && type.runSecondVersion))
        action.reject(version.span, Tr::tr("\"%1\" has no version %2").arg(type.name, version.text));
    else if (!isSecond && !type.run && type.runSecondVersion)
        action.reject(action.node()["type"].span, Tr::tr(R"("%1" needs "version: 2" beside it)").arg(type.name));
    action.server().reportMalformed();

    const Handler &run = type.runSecondVersion && (isSecond || !type.run) ? type.runSecondVersion : type.run;
    if (!run)
        return;
    static const Node nothing;
    const Node &given = type.name == u"clear_metadata" ? nothing : action.required("args");
    const bool takesPlainName = type.name.contains("track_") || type.name == u"add_existing_table_or_view";
    const Node wrapped = takesPlainName ? asReferenceMap(given) : Node();
    Arguments arguments(action.server(), takesPlainName ? wrapped : given, "\"args\"");
    if (arguments.isWellFormed())
        run(arguments);
}

/// What a malformed action was meant to make is not reported as missing later.
void forgiveLaterUses(Metadata &metadata, const Node &given)
{
    for (const Node *reference : {&given["table"], &given["function"], &given}) {
        if (const ObjectName name = objectNameOf(*reference); !name.name.isEmpty())
            metadata.markUnsure(name.qualified());
    }
}

} // namespace

QStringList actionTypeNames()
{
    QStringList names{"run_sql", "bulk"};
    for (const ActionType &known : actionTypes())
        names += known.name;
    return names;
}

QString actionTitle(const Node &item)
{
    const QString &type = item["type"].text;
    if (const auto known = std::ranges::find(actionTypes(), type, &ActionType::name); known != actionTypes().end())
        return titleOf(*known, item["args"]);
    if (type == u"run_sql")
        return Tr::tr("Run SQL");
    return type == u"bulk" ? Tr::tr("Run several actions") : Tr::tr("Unknown action");
}

void runAction(Server &server, const Node &item)
{
    Arguments action(server, item, Tr::tr("this action"));
    const Node &type = action.text("type");
    const auto known = std::ranges::find(actionTypes(), type.text, &ActionType::name);
    server.replay().beginStep(item.span, type.exists() ? type.text : Tr::tr("Unknown action"));
    if (known == actionTypes().end()) {
        rejectType(action, type);
    } else {
        server.replay().setTitle(titleOf(*known, item["args"]));
        runKnown(action, *known);
    }
    if (!action.isWellFormed())
        forgiveLaterUses(server.metadata(), item["args"].exists() ? item["args"] : item);
    server.reportMalformed();
}

} // namespace migrascope::hasura
