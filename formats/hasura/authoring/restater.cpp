#include "formats/hasura/authoring/restater.h"

#include "formats/document/document.h"
#include "formats/hasura/authoring/nodes.h"
#include "formats/hasura/metadata/arguments.h"

#include <algorithm>

namespace migrascope::hasura {
namespace {

struct ActionPair {
    QString creation{};
    QString removal{};
    /// Under which the removal names the item.
    QString key = "name";
    /// In an exported state.
    QString list{};
};

ActionPair actionsFor(const Item &item)
{
    const QString verb = permissionVerb(item.kind);
    const QString shape = item.noun == Tr::tr("array relationship") ? "array" : "object";
    switch (item.kind) {
    case Item::Kind::Tracking:
        return {"track_table", "untrack_table", {}, "tables"};
    case Item::Kind::Relationship:
        return {"create_" + shape + "_relationship", "drop_relationship", "relationship", shape + "_relationships"};
    case Item::Kind::ComputedField:
        return {"add_computed_field", "drop_computed_field", "name", "computed_fields"};
    case Item::Kind::RemoteRelationship:
        return {"create_remote_relationship", "delete_remote_relationship", "name", "remote_relationships"};
    case Item::Kind::EventTrigger:
        return {"create_event_trigger", "delete_event_trigger", "name", "event_triggers"};
    case Item::Kind::Function:
        return {"track_function", "untrack_function", {}, "functions"};
    case Item::Kind::RemoteSchema:
        return {"add_remote_schema", "remove_remote_schema", "name", "remote_schemas"};
    case Item::Kind::Action:
        return {"create_action", "drop_action", "name", "actions"};
    case Item::Kind::ActionPermission:
        return {"create_action_permission", "drop_action_permission", "role", "permissions"};
    case Item::Kind::CronTrigger:
        return {"create_cron_trigger", "delete_cron_trigger", "name", "cron_triggers"};
    default:
        return {"create_" + verb + "_permission", "drop_" + verb + "_permission", "role", verb + "_permissions"};
    }
}

/// The keys that an exported state keeps under `definition`, and an action beside the others.
QStringList nestedWhenExported(Item::Kind kind)
{
    if (kind == Item::Kind::EventTrigger)
        return {"insert", "update", "delete", "enable_manual"};
    return kind == Item::Kind::RemoteRelationship ? QStringList{"remote_schema", "hasura_fields", "remote_field"}
                                                  : QStringList();
}

const Phrase *phraseAt(const Item &item, const Span &span)
{
    const auto found = std::ranges::find(item.definition, span.begin, &Phrase::writtenAt);
    return found == item.definition.end() || !span.isValid() ? nullptr : &*found;
}

QString actionOfPermission(const Item &permission)
{
    const auto named = std::ranges::find_if(permission.definition, [](const Phrase &each) { return each.object != 0; });
    return named == permission.definition.end() ? QString() : named->text;
}

Node functionOf(const Item &item, const Schema &schema)
{
    const NamedObjectPtr function = item.needs.isEmpty() ? nullptr : schema.object(item.needs.first().target);
    if (function && function->qualifiedName() == item.name)
        return referenceNode(function->space, function->name);
    return referenceNode(item.name.section(u'.', 0, -2), item.name.section(u'.', -1));
}

void appendTo(Node &map, const QString &key, Node entry)
{
    if (!map[key].exists())
        setEntry(map, key, listNode());
    std::ranges::find(map.children, key, &Node::key)->children.push_back(std::move(entry));
}

} // namespace

Restater::Written Restater::writtenFormOf(const Item &item)
{
    static const Node nothing = mapNode();
    const Span &source = item.source;
    if (!m_documents.contains(source.file))
        m_documents[source.file] = parseYaml(source.file).root;
    Written found{&nothing};
    const auto search = [&](const auto &self, const Node &parent) -> void {
        for (const Node &child : parent.children) {
            if (child.isMap() && child.span.begin == source.begin && child.span.end == source.end)
                found = {&child, parent.key};
            else if (child.span.begin <= source.begin && child.span.end >= source.end)
                self(self, child);
        }
    };
    search(search, m_documents[source.file]);
    return found;
}

Node Restater::withPresentNames(Node node, const Item &item) const
{
    if (const Phrase *key = phraseAt(item, node.keySpan))
        node.key = key->text;
    const Phrase *named = phraseAt(item, node.isMap() ? node["name"].span : node.span);
    const TablePtr table = named && !named->column ? m_scope.schema.table(named->object) : nullptr;
    if (table) {
        node.children = referenceNode(table->space, table->name).children;
        node.kind = Node::Kind::Map;
    } else if (named && node.isText()) {
        const bool isVariable = item.kind == Item::Kind::RemoteRelationship && node.text.startsWith(u'$');
        node.text = isVariable ? u'$' + named->text : named->text;
    } else if (const std::optional<bool> value = olderBooleanOf(node)) {
        node = {.kind = Node::Kind::Boolean, .key = node.key, .boolean = *value};
    } else {
        for (Node &child : node.children)
            child = withPresentNames(std::move(child), item);
    }
    return node;
}

Node Restater::tableOf(const Item &item) const
{
    const TablePtr table = m_scope.schema.table(item.table);
    return table ? referenceNode(table->space, table->name) : Node();
}

Node Restater::configurationOf(const Item &tracking) const
{
    const TableOptions &options = tracking.options;
    Node roots = mapNode();
    for (const auto &[operation, name] : options.rootFields.asKeyValueRange())
        setEntry(roots, operation, textNode(name));
    Node columns = mapNode();
    const TablePtr table = m_scope.schema.table(tracking.table);
    for (const Column &column : table ? table->columns : QList<Column>()) {
        if (options.columnNames.contains(column.id))
            setEntry(columns, column.name, textNode(options.columnNames.value(column.id)));
    }
    return mapOfPresent({{"custom_name", options.customName.isEmpty() ? Node() : textNode(options.customName)},
                         {"custom_root_fields", roots},
                         {"custom_column_names", columns}});
}

Node Restater::trackingArguments(const Item &tracking) const
{
    const TableOptions &options = tracking.options;
    const bool hasNames =
        !options.customName.isEmpty() || !options.rootFields.isEmpty() || !options.columnNames.isEmpty();
    return mapOfPresent({{"table", tableOf(tracking)},
                         {"is_enum", options.isEnum ? flagNode(true) : Node()},
                         {"configuration", hasNames ? configurationOf(tracking) : Node()}});
}

Node Restater::argumentsOf(const Item &item)
{
    if (item.kind == Item::Kind::Tracking)
        return trackingArguments(item);
    const Node &written = *writtenFormOf(item).node;
    if (item.kind == Item::Kind::Function)
        return mapOfPresent(
            {{"function", functionOf(item, m_scope.schema)}, {"configuration", detached(written["configuration"])}});

    const bool isGrant = item.kind == Item::Kind::ActionPermission;
    Node arguments =
        mapOfPresent({{"table", tableOf(item)}, {"action", isGrant ? textNode(actionOfPermission(item)) : Node()}});
    setEntry(arguments, actionsFor(item).key == u"role" && item.kind != Item::Kind::CustomType ? "role" : "name",
             textNode(isGrant ? written["role"].text : item.name));
    const bool isFlattened = !nestedWhenExported(item.kind).isEmpty();
    Node present = withPresentNames(written, item);
    for (const Node &entry : isFlattened ? std::vector(present["definition"].children) : std::vector<Node>())
        setEntry(present, entry.key, entry);
    for (const Node &entry : present.children) {
        const bool isDropped = QStringList{"comment", "replace", "permissions"}.contains(entry.key) ||
                               (isFlattened && entry.key == u"definition");
        if (!isDropped && !arguments[entry.key].exists())
            setEntry(arguments, entry.key, detached(entry));
    }
    setEntry(arguments, "comment", item.comment.isEmpty() ? Node() : textNode(item.comment));
    return arguments;
}

Node Restater::creationOf(const Item &item)
{
    Node arguments = argumentsOf(item);
    const bool isTracking = item.kind == Item::Kind::Tracking || item.kind == Item::Kind::Function;
    const int version = isTracking && arguments["configuration"].exists() ? 2 : 1;
    if (isTracking && arguments.children.size() == 1)
        arguments = Node(arguments.children.front());
    return actionNode(actionsFor(item).creation, arguments, version);
}

Node Restater::removalOf(const Item &item) const
{
    const ActionPair actions = actionsFor(item);
    Node arguments = mapOfPresent({{"table", item.kind == Item::Kind::EventTrigger ? Node() : tableOf(item)}});
    if (item.kind == Item::Kind::Function) {
        arguments = functionOf(item, m_scope.schema);
    } else if (item.kind == Item::Kind::ActionPermission) {
        const QString action = actionOfPermission(item);
        arguments = mapOfPresent({{"action", textNode(action)}, {"role", textNode(item.name.mid(action.size() + 1))}});
    } else if (!actions.key.isEmpty()) {
        setEntry(arguments, actions.key, textNode(item.name));
    }
    return actionNode(actions.removal, arguments);
}

Node Restater::customTypes(const QList<ItemPtr> &types)
{
    Node arguments = mapNode();
    for (const ItemPtr &type : types)
        appendTo(arguments, writtenFormOf(*type).listKey, argumentsOf(*type));
    return arguments;
}

Node Restater::exportedTable(const Item &tracking)
{
    Node table = argumentsOf(tracking);
    for (const ItemPtr &item : m_scope.metadata.ofTable(tracking.table)) {
        if (item->id == tracking.id)
            continue;
        Node entry = argumentsOf(*item);
        Node definition = mapNode();
        for (const QString &key : nestedWhenExported(item->kind)) {
            setEntry(definition, key, entry[key]);
            setEntry(entry, key, {});
        }
        if (!definition.children.empty())
            setEntry(entry, "definition", definition);
        setEntry(entry, "table", {});
        appendTo(table, actionsFor(*item).list, entry);
    }
    return table;
}

Node Restater::exportedAction(const Item &action)
{
    Node entry = argumentsOf(action);
    for (const ItemPtr &permission : m_scope.metadata.dependentsOf(action.id)) {
        Node grant = argumentsOf(*permission);
        setEntry(grant, "action", {});
        appendTo(entry, "permissions", grant);
    }
    return entry;
}

Node Restater::everything()
{
    Node all = mapOfPresent({{"version", numberNode(2)}, {"tables", listNode()}});
    for (const ItemPtr &item : m_scope.metadata.all()) {
        if (item->kind == Item::Kind::Tracking)
            appendTo(all, "tables", exportedTable(*item));
        else if (item->kind == Item::Kind::Action)
            appendTo(all, "actions", exportedAction(*item));
        else if (item->kind == Item::Kind::Function || item->kind == Item::Kind::RemoteSchema ||
                 (item->kind == Item::Kind::CronTrigger && !item->outlivesMetadata))
            appendTo(all, actionsFor(*item).list, argumentsOf(*item));
    }
    if (const QList<ItemPtr> types = m_scope.metadata.ofKind(Item::Kind::CustomType); !types.isEmpty())
        setEntry(all, "custom_types", customTypes(types));
    m_scope.collections.exportTo(all);
    return all;
}

} // namespace migrascope::hasura
