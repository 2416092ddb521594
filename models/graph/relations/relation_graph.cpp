#include "models/graph/relations/relation_graph.h"

#include "models/graph/relations/neighbourhood.h"

namespace migrascope::graph {

QStringList KeyRoles::abbreviations() const
{
    QStringList all;
    if (isPrimary)
        all << QStringLiteral("PK");
    if (isForeign)
        all << QStringLiteral("FK");
    if (isUnique)
        all << QStringLiteral("UK");
    return all;
}

int RelationGraph::indexOf(const QString &key) const
{
    const auto found = std::ranges::find(cards, key, &TableCard::key);
    return found == cards.end() ? -1 : static_cast<int>(found - cards.begin());
}

RelationGraph RelationGraph::around(const QString &key, int depth) const
{
    QList<Link> links;
    for (const Relation &relation : relations)
        links << Link{relation.from.card, relation.to.card};
    const QList<int> kept = numberedAround(cards.size(), links, indexOf(key), depth);

    RelationGraph near;
    for (qsizetype i = 0; i < cards.size(); ++i) {
        if (kept.at(i) >= 0)
            near.cards << cards.at(i);
    }
    for (Relation relation : relations) {
        relation.from.card = kept.at(relation.from.card);
        relation.to.card = kept.at(relation.to.card);
        if (relation.from.card >= 0 && relation.to.card >= 0)
            near.relations << relation;
    }
    return near;
}

} // namespace migrascope::graph
