#include "formats/hasura/actions/handlers.h"
#include "formats/hasura/metadata/draft.h"

namespace migrascope::hasura {
namespace {

/// In JSON's notation. A column that it names as `$column` follows renames, as on the server.
void addRemoteField(Draft &draft, const Table &table, const Node &value)
{
    if (value.isText() && value.text.startsWith(u'$') && table.column(value.text.mid(1))) {
        draft.say("\"$");
        draft.nameColumn(table, value.text.mid(1), value.span);
        draft.say("\"");
        return;
    }
    if (value.children.empty()) {
        draft.say(value.toJson());
        return;
    }
    draft.say(value.isMap() ? "{" : "[");
    for (const Node &child : value.children) {
        draft.say(&child == &value.children.front() ? "" : ", ");
        if (value.isMap())
            draft.say(Node{.kind = Node::Kind::Text, .text = child.key}.toJson() + ": ");
        addRemoteField(draft, table, child);
    }
    draft.say(value.isMap() ? "}" : "]");
}

void storeRemoteRelationship(Arguments &arguments, const TablePtr &table, const Node &name)
{
    Server &server = arguments.server();
    // Exported metadata keeps these one level down.
    const Node &exported = arguments.optional("definition", Node::Kind::Map);
    Arguments definition(server, exported.exists() ? exported : arguments.node(), Tr::tr("this remote relationship"));
    const Node &columns = definition.required("hasura_fields", Node::Kind::List);
    const Node &field = definition.required("remote_field", Node::Kind::Map);
    const ItemPtr remote = namedItem(definition, Item::Kind::RemoteSchema, nullptr, "remote_schema");
    if (!definition.isWellFormed())
        return;
    Draft draft(arguments, Item::Kind::RemoteRelationship, table, name.text);
    draft.beginLine("remote_schema");
    if (remote)
        draft.nameItem(*remote, definition.node()["remote_schema"].span);
    else
        draft.say(definition.node()["remote_schema"].text);
    draft.beginLine(columns.key);
    draft.nameColumns(*table, columns);
    draft.beginLine(field.key);
    addRemoteField(draft, *table, field);
    draft.commit();
}

} // namespace

void addRemoteSchema(Arguments &arguments)
{
    const Node &name = arguments.text("name");
    Arguments definition = arguments.nested("definition");
    Draft draft(arguments, Item::Kind::RemoteSchema, nullptr, name.text);
    draft.address(definition.oneOf("url", "url_from_env"));
    draft.headers(definition);
    draft.flag(definition, "forward_client_headers");
    draft.setting(definition.optional("timeout_seconds", Node::Kind::Integer));
    if (arguments.isWellFormed() && arguments.server().checkVacant(Item::Kind::RemoteSchema, nullptr, name))
        draft.commit();
}

void reloadRemoteSchema(Arguments &arguments)
{
    namedItem(arguments, Item::Kind::RemoteSchema, nullptr, "name");
}

void createRemoteRelationship(Arguments &arguments, const TablePtr &table)
{
    const Node &name = arguments.text("name");
    if (name.exists() && arguments.server().claimFieldName(*table, name))
        storeRemoteRelationship(arguments, table, name);
}

void updateRemoteRelationship(Arguments &arguments, const TablePtr &table)
{
    if (namedItem(arguments, Item::Kind::RemoteRelationship, table, "name"))
        storeRemoteRelationship(arguments, table, arguments.node()["name"]);
}

void deleteRemoteRelationship(Arguments &arguments, const TablePtr &table)
{
    dropNamedItem(arguments, Item::Kind::RemoteRelationship, table, "name", false);
}

} // namespace migrascope::hasura
