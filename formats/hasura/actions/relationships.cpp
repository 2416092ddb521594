#include "formats/hasura/actions/handlers.h"
#include "formats/hasura/metadata/draft.h"

namespace migrascope::hasura {
namespace {

/// Names the column of `holder`, and gives the one foreign key on it alone. If `target` is set, it must lead there.
const Constraint *nameForeignKey(Draft &draft, const Table &holder, const Node &columnName, const Table *target)
{
    const Column *column = draft.nameColumn(holder, columnName.text, columnName.span);
    if (!column)
        return nullptr;
    QList<const Constraint *> keys;
    for (const Constraint &key : holder.constraints) {
        if (key.kind == Constraint::Kind::ForeignKey && key.columns.size() == 1 &&
            key.columns.first().id == column->id && (!target || key.referencedTable.id == target->id))
            keys += &key;
    }
    const QString name = qualify(holder.qualifiedName(), column->name);
    const QString advice = Tr::tr("Use \"manual_configuration\" where there is not exactly one such key.");
    if (keys.isEmpty()) {
        const QString message =
            target ? Tr::tr(R"(Column "%1" has no foreign key to table "%2")").arg(name, target->qualifiedName())
                   : Tr::tr("Column \"%1\" has no foreign key of its own").arg(name);
        draft.server().refuse({holder.name}, columnName.span, message, advice);
        return nullptr;
    }
    if (keys.size() > 1) {
        draft.server().refuse({holder.name}, columnName.span,
                              Tr::tr("Column \"%1\" has more than one foreign key").arg(name), advice);
    }
    draft.need(keys.first()->id);
    return keys.first();
}

TablePtr leadTo(Draft &draft, const ObjectName &name)
{
    TablePtr remote = draft.server().trackedTable(name);
    draft.beginLine("remote_table");
    if (remote) {
        draft.nameTable(*remote, name.span);
        draft.item().target = remote->id;
    } else {
        draft.say(name.qualified());
    }
    return remote;
}

void useOwnKey(Draft &draft, const Table &table, Arguments &method)
{
    const Node &column = method.text("foreign_key_constraint_on");
    if (!method.isWellFormed())
        return;
    draft.beginLine(column.key);
    const Constraint *key = nameForeignKey(draft, table, column, nullptr);
    if (const TablePtr remote = key ? draft.server().schema().table(key->referencedTable.id) : nullptr)
        leadTo(draft, {remote->space, remote->name, column.span});
}

void useRemoteKey(Draft &draft, const Table &table, Arguments &method)
{
    Arguments key = method.nested("foreign_key_constraint_on");
    const ObjectName name = key.objectName("table");
    const Node &column = key.text("column");
    if (const TablePtr remote = key.isWellFormed() ? leadTo(draft, name) : nullptr) {
        draft.beginLine("foreign_key_constraint_on");
        nameForeignKey(draft, *remote, column, &table);
    }
}

void useMapping(Draft &draft, const Table &table, Arguments &method)
{
    Arguments manual = method.nested("manual_configuration");
    const ObjectName name = manual.objectName("remote_table");
    Arguments mapping = manual.nested("column_mapping");
    for (const Node &pair : mapping.node().children)
        mapping.text(pair.key);
    if (!mapping.isWellFormed())
        return;
    const TablePtr remote = leadTo(draft, name);
    for (const Node &pair : mapping.node().children) {
        draft.beginLine("column_mapping");
        draft.nameColumn(table, pair.key, pair.keySpan);
        draft.say(" = ");
        if (remote)
            draft.nameColumn(*remote, pair.text, pair.span);
        else
            draft.say(pair.text);
    }
}

void createRelationship(Arguments &arguments, const TablePtr &table, bool isArray)
{
    const Node &name = arguments.text("name");
    Arguments method = arguments.nested("using");
    const bool isManual = method.oneOf("foreign_key_constraint_on", "manual_configuration").key.startsWith("manual");
    if (!arguments.isWellFormed() || !arguments.server().claimFieldName(*table, name))
        return;
    Draft draft(arguments, Item::Kind::Relationship, table, name.text);
    draft.item().noun = isArray ? Tr::tr("array relationship") : Tr::tr("object relationship");
    if (isManual)
        useMapping(draft, *table, method);
    else if (isArray)
        useRemoteKey(draft, *table, method);
    else
        useOwnKey(draft, *table, method);
    draft.commit();
}

} // namespace

void createObjectRelationship(Arguments &arguments, const TablePtr &table)
{
    createRelationship(arguments, table, false);
}

void createArrayRelationship(Arguments &arguments, const TablePtr &table)
{
    createRelationship(arguments, table, true);
}

void dropRelationship(Arguments &arguments, const TablePtr &table)
{
    dropNamedItem(arguments, Item::Kind::Relationship, table, "relationship", arguments.flag("cascade"));
}

void renameRelationship(Arguments &arguments, const TablePtr &table)
{
    Server &server = arguments.server();
    const Node &newName = arguments.text("new_name");
    const ItemPtr relationship = namedItem(arguments, Item::Kind::Relationship, table, "name");
    if (!relationship || !server.claimFieldName(*table, newName))
        return;
    Item renamed = *relationship;
    renamed.name = newName.text;
    server.put(std::move(renamed));
    for (const ItemPtr &user : server.metadata().dependentsOf(relationship->id))
        server.put(*user);
}

void setRelationshipComment(Arguments &arguments, const TablePtr &table)
{
    setComment(arguments, namedItem(arguments, Item::Kind::Relationship, table, "relationship"));
}

} // namespace migrascope::hasura
