#include "formats/hasura/authoring/vocabulary/vocabulary.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::hasura {
namespace described {
namespace {

/// Describes an exported state with the words of the actions that would make it.
class ExportDescriber {
public:
    explicit ExportDescriber(const std::vector<ActionGroup> &groups) : m_groups(groups) {}

    ArgumentList keys() const
    {
        const Argument roles = listOfMaps("permissions", Tr::tr("The roles that may call it."),
                                          keysOf("create_action_permission", "action"));
        return {
            number("version", Tr::tr("The version of this layout: 1 or 2.")).usual("2"),
            listOfMaps("tables", Tr::tr("All tracked tables, each with what belongs to it."), tableKeys()).required(),
            listOfMaps("functions", Tr::tr("All tracked functions."), keysOf("track_function")),
            listOfMaps("remote_schemas", Tr::tr("All remote schemas."), keysOf("add_remote_schema")),
            map("custom_types", Tr::tr("All custom types."), keysOf("set_custom_types")),
            listOfMaps("actions", Tr::tr("All actions."), keysOf("create_action") + ArgumentList{roles}),
            listOfMaps("cron_triggers", Tr::tr("All cron triggers that are part of the metadata."),
                       keysOf("create_cron_trigger", "replace")),
            listOfMaps("query_collections", Tr::tr("All query collections."), keysOf("create_query_collection")),
            listOfMaps("allowlist", Tr::tr("The collections whose queries are allowed."),
                       keysOf("add_collection_to_allowlist"))};
    }

private:
    /// Of the action's latest version. As all is replaced, what is tracked before does not matter.
    ArgumentList keysOf(const QString &type, const QString &except = {}) const
    {
        ArgumentList keys;
        for (const ActionGroup &group : m_groups) {
            for (const ActionSpec &action : group.actions)
                keys = action.type == type ? action.args.parts : keys;
        }
        std::erase_if(keys, [&](const Argument &each) { return each.key == except; });
        for (Argument &each : keys)
            each.pool = Pool::All;
        return keys;
    }

    /// With these keys one level down, under `definition`.
    static ArgumentList nesting(const QStringList &nested, ArgumentList keys)
    {
        const auto inner =
            std::ranges::stable_partition(keys, [&](const Argument &each) { return !nested.contains(each.key); });
        const Argument definition = map("definition", Tr::tr("What it does."), {inner.begin(), inner.end()});
        keys.erase(inner.begin(), inner.end());
        return keys + ArgumentList{definition.required()};
    }

    ArgumentList tableKeys() const
    {
        const QString help = Tr::tr("Each item is written like the arguments of %1, without the table.");
        ArgumentList keys = keysOf("track_table");
        const auto add = [&](const QString &key, const QString &type, const QStringList &nested = {}) {
            const ArgumentList parts = keysOf(type, "table");
            keys.push_back(listOfMaps(key, help.arg(type), nested.isEmpty() ? parts : nesting(nested, parts)));
        };
        for (const QString kind : {"object", "array"})
            add(kind + "_relationships", "create_" + kind + "_relationship");
        for (const QString verb : {"select", "insert", "update", "delete"})
            add(verb + "_permissions", "create_" + verb + "_permission");
        add("computed_fields", "add_computed_field");
        add("remote_relationships", "create_remote_relationship", {"remote_schema", "hasura_fields", "remote_field"});
        add("event_triggers", "create_event_trigger", {"insert", "update", "delete", "enable_manual"});
        return keys;
    }

    const std::vector<ActionGroup> &m_groups;
};

} // namespace
} // namespace described

ActionGroup collectionVocabulary()
{
    using namespace described;
    const QString nameHelp = Tr::tr("The name of the query collection.");
    const QString queryHelp = Tr::tr("The name of the query in its collection.");
    const Argument collection = value(Type::Collection, "collection", nameHelp).required("allowed-queries");
    const Argument holder = value(Type::Collection, "collection_name", nameHelp).required(collection.example);
    const Argument query = text("query", Tr::tr("The query, in GraphQL.")).required(R"("query { __typename }")");
    const Argument queries =
        listOfMaps("queries", Tr::tr("The queries in it."), {text("name", queryHelp).required(), query});
    return {Tr::tr("Query collections"),
            {actionTaking("create_query_collection", Tr::tr("Adds a named set of GraphQL queries."),
                          {text("name", nameHelp).required(collection.example),
                           map("definition", Tr::tr("What it holds."), {queries.required()}).required(), comment()}),
             actionTaking("drop_query_collection", Tr::tr("Removes a query collection."),
                          {collection,
                           flag("cascade", Tr::tr("Takes it off the allow list too, which otherwise blocks the drop."))
                               .required("false")}),
             actionTaking("add_query_to_collection", Tr::tr("Adds a query to a collection."),
                          {holder, text("query_name", queryHelp).required("new_query"), query}),
             actionTaking("drop_query_from_collection", Tr::tr("Removes a query from a collection."),
                          {holder, value(Type::Query, "query_name", queryHelp).required("query_name")}),
             actionTaking("add_collection_to_allowlist",
                          Tr::tr("Allows a collection's queries on a server that refuses all others."), {collection}),
             actionTaking("drop_collection_from_allowlist", Tr::tr("Takes a collection off the allow list."),
                          {collection})}};
}

ActionGroup rowVocabulary()
{
    using namespace described;
    const Argument table = trackedTable(Tr::tr("The tracked table or view."));
    const Argument where = value(Type::Rule, "where", Tr::tr("Which rows are meant. {} is every row."));
    const Argument row = value(Type::ByColumn, {}, Tr::tr("Values, by column."))
                             .with({value(Type::Any, {}, Tr::tr("The column's value."))});
    const Argument returning = value(Type::Columns, "returning", Tr::tr("The columns to return of each row."));
    const Argument conflict = map(
        "on_conflict", Tr::tr("What to do with a row that breaks a unique constraint."),
        {word("action", {"ignore", "update"}, Tr::tr("Whether the row that is there stays, or takes the new values."))
             .required(),
         text("constraint", Tr::tr("The name of the constraint.")),
         value(Type::Columns, "constraint_on", Tr::tr("The columns of the constraint."))});
    return {
        Tr::tr("Rows"),
        {actionTaking("insert", Tr::tr("Adds rows to a tracked table."),
                      {table, list("objects", Tr::tr("The rows."), row.required()).required(), conflict, returning}),
         actionTaking("update", Tr::tr("Changes rows of a tracked table."),
                      {table, where.required(),
                       value(Type::ByColumn, "$set", Tr::tr("The new values, by column.")).with(row.parts).required(),
                       value(Type::ByColumn, "$inc", Tr::tr("What is added, by column.")).with(row.parts),
                       value(Type::ByColumn, "$mul", Tr::tr("What is multiplied by, by column.")).with(row.parts),
                       value(Type::Columns, "$default", Tr::tr("The columns that are set to their default.")),
                       returning}),
         actionTaking("delete", Tr::tr("Deletes rows of a tracked table."), {table, where.required(), returning}),
         actionTaking("select", Tr::tr("Returns rows, and changes nothing."),
                      {table, value(Type::Columns, "columns", returning.help).required(), where,
                       value(Type::Any, "order_by", Tr::tr("The columns to sort by.")),
                       number("limit", Tr::tr("The most rows to return.")),
                       number("offset", Tr::tr("How many rows are passed over first."))}),
         actionTaking("count", Tr::tr("Counts rows, and changes nothing."),
                      {table, where,
                       value(Type::Columns, "distinct", Tr::tr("Rows that agree in these columns count as one."))})}};
}

ActionGroup wholeMetadataVocabulary(const std::vector<ActionGroup> &others)
{
    using namespace described;
    return {Tr::tr("All metadata"),
            {actionTaking("replace_metadata", Tr::tr("Removes all metadata, and loads this in its place."),
                          ExportDescriber(others).keys()),
             actionTaking("clear_metadata", Tr::tr("Removes all metadata. Tables and rows stay."), {}),
             actionTaking("reload_metadata",
                          Tr::tr("Makes the server look at the database again, as it must to see new enum values."),
                          {flag("reload_remote_schemas", Tr::tr("Reads the remote schemas again too."))}),
             actionTaking("drop_inconsistent_metadata",
                          Tr::tr("Removes the metadata that no longer fits the database."), {}),
             actionTaking("get_inconsistent_metadata", Tr::tr("Returns the metadata that no longer fits the database."),
                          {}),
             actionTaking("export_metadata", Tr::tr("Returns all metadata, and changes nothing."), {}),
             actionTaking("dump_internal_state", Tr::tr("Returns the server's own state, and changes nothing."), {})}};
}

} // namespace migrascope::hasura
