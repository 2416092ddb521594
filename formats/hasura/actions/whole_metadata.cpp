#include "formats/hasura/actions/handlers.h"

#include <array>

namespace migrascope::hasura {
namespace {

struct TablePart {
    const char *key;
    void (*create)(Arguments &, const TablePtr &);
};

/// In an order in which each needs only what is before it.
constexpr std::array tableParts{
    TablePart{"object_relationships", createObjectRelationship},
    TablePart{"array_relationships", createArrayRelationship},
    TablePart{"computed_fields", addComputedField},
    TablePart{"remote_relationships", createRemoteRelationship},
    TablePart{"insert_permissions", createInsertPermission},
    TablePart{"select_permissions", createSelectPermission},
    TablePart{"update_permissions", createUpdatePermission},
    TablePart{"delete_permissions", createDeletePermission},
    TablePart{"event_triggers", createEventTrigger},
};

/// A malformed entry does not hold up the others.
void forEachEntry(Server &server, const Node &list, const std::function<void(Arguments &)> &load)
{
    server.reportMalformed();
    for (const Node &entry : list.children) {
        Arguments arguments(server, entry, Tr::tr("this entry of \"%1\"").arg(list.key));
        if (arguments.isWellFormed())
            load(arguments);
        server.reportMalformed();
    }
}

void loadTables(Server &server, const Node &tables)
{
    QList<std::pair<const Node *, TablePtr>> loaded;
    forEachEntry(server, tables, [&](Arguments &entry) {
        trackConfiguredTable(entry);
        for (const TablePart &part : tableParts)
            entry.items(part.key);
        entry.reportUnknownKeys(Severity::Error);
        const ObjectName name = objectNameOf(entry.node()["table"]);
        const TablePtr table = server.schema().table(name.space, name.name);
        if (table && server.metadata().tracking(table->id))
            loaded.append({&entry.node(), table});
    });
    for (const TablePart &part : tableParts) {
        for (const auto &[entry, table] : loaded) {
            if (const Node &list = (*entry)[part.key]; list.isList())
                forEachEntry(server, list, [&, owner = table](Arguments &each) { part.create(each, owner); });
        }
    }
}

void loadFunctions(Server &server, const Node &functions)
{
    Node references = functions;
    for (Node &entry : references.children)
        entry = asReferenceMap(entry);
    forEachEntry(server, references, [](Arguments &entry) {
        if (entry.node()["function"].exists())
            trackConfiguredFunction(entry);
        else
            trackFunction(entry);
    });
}

void loadAction(Arguments &entry)
{
    createAction(entry);
    if (entry.isWellFormed()) {
        forEachEntry(entry.server(), entry.optional("permissions", Node::Kind::List),
                     [&](Arguments &permission) { grantAction(permission, entry.node()["name"]); });
    }
}

} // namespace

void clearMetadata(Arguments &arguments)
{
    for (const ItemPtr &item : arguments.server().metadata().all()) {
        if (!item->outlivesMetadata)
            arguments.server().remove(item);
    }
}

void replaceMetadata(Arguments &arguments)
{
    Server &server = arguments.server();
    const Node &tables = arguments.required("tables", Node::Kind::List);
    const auto listOf = [&](const QString &key) -> const Node & { return arguments.optional(key, Node::Kind::List); };
    clearMetadata(arguments);
    forEachEntry(server, listOf("remote_schemas"), addRemoteSchema);
    loadTables(server, tables);
    loadFunctions(server, listOf("functions"));
    Arguments types(server, arguments.optional("custom_types", Node::Kind::Map), "\"custom_types\"");
    setCustomTypes(types);
    forEachEntry(server, listOf("actions"), loadAction);
    forEachEntry(server, listOf("cron_triggers"), [&](Arguments &entry) {
        if (const ItemPtr kept = server.metadata().find(Item::Kind::CronTrigger, 0, entry.node()["name"].text);
            kept && kept->outlivesMetadata)
            server.remove(kept);
        createCronTrigger(entry);
    });
}

} // namespace migrascope::hasura
