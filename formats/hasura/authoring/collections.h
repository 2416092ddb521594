#pragma once

#include "formats/document/node.h"

#include <QMap>

namespace migrascope::hasura {

/// The query collections and the allow list. Nothing else depends on them, so only authoring follows them.
class Collections {
public:
    void follow(const Node &action);

    QStringList names() const { return m_all.keys(); }
    QStringList queriesOf(const QString &name) const { return m_all.value(name).queries.keys(); }

    /// The actions that turn these into `wanted`.
    std::vector<Node> actionsToReach(const Collections &wanted) const;
    /// Adds `query_collections` and `allowlist` to the arguments of a `replace_metadata`.
    void exportTo(Node &metadata) const;

private:
    struct Collection {
        QString comment{};
        QMap<QString, QString> queries{};
        bool isAllowed = false;
    };

    void create(const Node &arguments);
    void allow(const Node &arguments, bool isAllowed);
    static Node creationOf(const QString &name, const Collection &collection);
    static void addChanges(const QString &name, const Collection &now, const Collection &wanted,
                           std::vector<Node> &actions);

    QMap<QString, Collection> m_all;
};

} // namespace migrascope::hasura
