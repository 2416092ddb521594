#include "formats/hasura/authoring/collections.h"

#include "formats/hasura/authoring/nodes.h"

namespace migrascope::hasura {

void Collections::create(const Node &arguments)
{
    Collection collection{arguments["comment"].isText() ? arguments["comment"].text : QString()};
    for (const Node &query : arguments["definition"]["queries"].children)
        collection.queries.insert(query["name"].text, query["query"].text);
    m_all.insert(arguments["name"].text, collection);
}

void Collections::allow(const Node &arguments, bool isAllowed)
{
    if (const auto found = m_all.find(arguments["collection"].text); found != m_all.end())
        found->isAllowed = isAllowed;
}

void Collections::follow(const Node &action)
{
    const QString &type = action["type"].text;
    const Node &arguments = action["args"];
    const QString &holder = arguments["collection_name"].text;
    if (type == u"create_query_collection") {
        create(arguments);
    } else if (type == u"drop_query_collection") {
        m_all.remove(arguments["collection"].text);
    } else if (type == u"add_query_to_collection" && m_all.contains(holder)) {
        m_all[holder].queries.insert(arguments["query_name"].text, arguments["query"].text);
    } else if (type == u"drop_query_from_collection" && m_all.contains(holder)) {
        m_all[holder].queries.remove(arguments["query_name"].text);
    } else if (type.endsWith(u"_allowlist")) {
        allow(arguments, type.startsWith(u"add"));
    } else if (type == u"clear_metadata" || type == u"replace_metadata") {
        m_all.clear();
        for (const Node &entry : arguments["query_collections"].children)
            create(entry);
        for (const Node &entry : arguments["allowlist"].children)
            allow(entry, true);
    }
}

Node Collections::creationOf(const QString &name, const Collection &collection)
{
    Node queries = listNode();
    for (const auto &[key, query] : collection.queries.asKeyValueRange())
        queries.children.push_back(mapOfPresent({{"name", textNode(key)}, {"query", textNode(query)}}));
    return mapOfPresent({{"name", textNode(name)},
                         {"comment", collection.comment.isEmpty() ? Node() : textNode(collection.comment)},
                         {"definition", mapOfPresent({{"queries", queries}})}});
}

void Collections::addChanges(const QString &name, const Collection &now, const Collection &wanted,
                             std::vector<Node> &actions)
{
    const auto addMissing = [&](const QString &type, const Collection &from, const Collection &in, bool withText) {
        for (const auto &[key, query] : from.queries.asKeyValueRange()) {
            if (in.queries.contains(key) && in.queries.value(key) == query)
                continue;
            actions.push_back(actionNode(type, mapOfPresent({{"collection_name", textNode(name)},
                                                             {"query_name", textNode(key)},
                                                             {"query", withText ? textNode(query) : Node()}})));
        }
    };
    addMissing("drop_query_from_collection", now, wanted, false);
    addMissing("add_query_to_collection", wanted, now, true);
    if (now.isAllowed != wanted.isAllowed) {
        actions.push_back(
            actionNode(wanted.isAllowed ? "add_collection_to_allowlist" : "drop_collection_from_allowlist",
                       mapOfPresent({{"collection", textNode(name)}})));
    }
}

std::vector<Node> Collections::actionsToReach(const Collections &wanted) const
{
    std::vector<Node> actions;
    QMap<QString, Collection> kept;
    for (const auto &[name, now] : m_all.asKeyValueRange()) {
        if (wanted.m_all.contains(name) && wanted.m_all.value(name).comment == now.comment)
            kept.insert(name, now);
        else
            actions.push_back(actionNode("drop_query_collection",
                                         mapOfPresent({{"collection", textNode(name)}, {"cascade", flagNode(true)}})));
    }
    for (const auto &[name, collection] : wanted.m_all.asKeyValueRange()) {
        if (!kept.contains(name))
            actions.push_back(actionNode("create_query_collection", creationOf(name, collection)));
        addChanges(name, kept.value(name, {.queries = collection.queries}), collection, actions);
    }
    return actions;
}

void Collections::exportTo(Node &metadata) const
{
    Node collections = listNode();
    Node allowed = listNode();
    for (const auto &[name, collection] : m_all.asKeyValueRange()) {
        collections.children.push_back(creationOf(name, collection));
        if (collection.isAllowed)
            allowed.children.push_back(mapOfPresent({{"collection", textNode(name)}}));
    }
    if (m_all.isEmpty())
        return;
    setEntry(metadata, "query_collections", collections);
    setEntry(metadata, "allowlist", allowed);
}

} // namespace migrascope::hasura
