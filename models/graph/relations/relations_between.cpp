#include "models/graph/relations/atlas.h"
#include "models/graph/relations/card_fields.h"
#include "models/graph/relations/cardinality.h"

#include <QHash>

namespace migrascope::graph {
namespace {

bool joinsTheSame(const Relation &left, const Relation &right)
{
    return left.to.card == right.to.card && left.from.fields == right.from.fields && left.to.fields == right.to.fields;
}

ChangeMark markOf(const Relation &now, const Relation &earlier)
{
    if (now.from.rows != earlier.from.rows || now.to.rows != earlier.to.rows ||
        now.key->onDelete != earlier.key->onDelete || now.key->onUpdate != earlier.key->onUpdate ||
        now.key->validated != earlier.key->validated || now.key->properties != earlier.key->properties)
        return ChangeMark::Changed;
    return now.key->name == earlier.key->name ? ChangeMark::None : ChangeMark::Renamed;
}

/// A column of either point. That of a rebuilt table's predecessor is known by its name.
QList<int> fieldIndexes(const TableCard &card, const QList<Reference> &columns)
{
    QList<int> indexes;
    for (const Reference &column : columns) {
        const auto hasId = [&](const CardField &field) { return field.column->id == column.id; };
        const auto hasName = [&](const CardField &field) { return field.column->name == column.name; };
        auto found = std::ranges::find_if(card.fields, hasId);
        if (found == card.fields.end())
            found = std::ranges::find_if(card.fields, hasName);
        if (found != card.fields.end())
            indexes << static_cast<int>(found - card.fields.begin());
    }
    return indexes;
}

class RelationGraphBuilder {
public:
    RelationGraphBuilder(const Schema &before, const Schema &after, const Atlas &atlas)
        : m_before(before), m_after(after), m_atlas(atlas)
    {
    }

    RelationGraph build()
    {
        addCards();
        for (const Change &change : diff(m_before, m_after))
            addChange(change);
        for (int i = 0, tables = static_cast<int>(m_graph.cards.size()); i < tables; ++i)
            addRelations(i);
        return tidied();
    }

private:
    void addCards()
    {
        for (const TablePtr &table : m_after.tables())
            addCard({m_atlas.keyOf(table->id), table->qualifiedName(), table, {}, ChangeMark::Added});
        for (const TablePtr &table : m_before.tables()) {
            const QString key = m_atlas.keyOf(table->id);
            if (const int index = m_indexByKey.value(key, -1); index >= 0)
                m_graph.cards[index].earlier = table;
            else
                addCard({key, table->qualifiedName(), table, {}, ChangeMark::Removed});
        }
        for (TableCard &card : m_graph.cards) {
            if (card.earlier && card.isRebuilt())
                card.mark = ChangeMark::Changed;
            else if (card.earlier)
                card.mark = ChangeMark::None;
            card.fields = card.earlier && card.earlier != card.table ? fieldsBetween(*card.earlier, *card.table)
                                                                     : fieldsOf(*card.table, card.mark);
        }
    }

    int addCard(const TableCard &card)
    {
        const auto index = static_cast<int>(m_graph.cards.size());
        m_indexByKey.insert(card.key, index);
        m_graph.cards << card;
        return index;
    }

    void addChange(const Change &change)
    {
        const TablePtr table = std::visit([](const auto &each) { return each.table; }, change);
        const int index = table ? m_indexByKey.value(m_atlas.keyOf(table->id), -1) : -1;
        if (index < 0)
            return;
        TableCard &card = m_graph.cards[index];
        if (!card.earlier || card.isRebuilt())
            return;
        card.changes.push_back(change);
        const bool isOnlyRenamed = card.changes.size() == 1 && std::holds_alternative<RenameTable>(change);
        card.mark = isOnlyRenamed ? ChangeMark::Renamed : ChangeMark::Changed;
    }

    /// A key whose table is there at only one of the two points leads to its card at both, and else to a stand-in.
    int targetOf(const Table &table, const Constraint &key, const Schema &schema)
    {
        for (const Schema *point : {&schema, &m_after, &m_before}) {
            const TablePtr version = point->table(table.id);
            const Constraint *same = version ? findPart(version->constraints, key.id) : nullptr;
            if (same && point->table(same->referencedTable.id))
                return m_indexByKey.value(m_atlas.keyOf(same->referencedTable.id));
        }
        const QString &name = key.referencedTable.name;
        const int standIn = m_indexByKey.value(Atlas::keyOfMissing(name), -1);
        return standIn >= 0 ? standIn : addCard({Atlas::keyOfMissing(name), name});
    }

    QList<Relation> relationsOf(int card, const TablePtr &table, const Schema &schema, ChangeMark mark)
    {
        QList<Relation> relations;
        for (const Constraint &key : table->constraints) {
            if (key.kind != Constraint::Kind::ForeignKey)
                continue;
            const TablePtr target = schema.table(key.referencedTable.id);
            const int to = targetOf(*table, key, schema);
            relations << Relation{
                .key = &key,
                .from = {card, fieldIndexes(m_graph.cards.at(card), key.columns), referringRows(*table, key)},
                .to = {to, fieldIndexes(m_graph.cards.at(to), key.referencedColumns),
                       referencedRows(*table, key, target.get())},
                .mark = mark};
        }
        return relations;
    }

    /// Keys are paired by what they join, so one that is dropped and added again is one line.
    void addRelations(int index)
    {
        const TableCard card = m_graph.cards.at(index);
        if (!card.earlier) {
            const Schema &schema = card.mark == ChangeMark::Removed ? m_before : m_after;
            m_graph.relations << relationsOf(index, card.table, schema, card.mark);
            return;
        }
        QList<Relation> now = relationsOf(index, card.table, m_after, ChangeMark::Added);
        QList<Relation> gone = relationsOf(index, card.earlier, m_before, ChangeMark::Removed);
        for (const bool needsSameId : {true, false}) {
            for (Relation &relation : now) {
                const auto same = std::ranges::find_if(gone, [&](const Relation &old) {
                    return joinsTheSame(old, relation) && (!needsSameId || old.key->id == relation.key->id);
                });
                if (relation.mark != ChangeMark::Added || same == gone.end())
                    continue;
                relation.mark = markOf(relation, *same);
                relation.earlier = relation.mark == ChangeMark::None ? nullptr : same->key;
                gone.removeAt(same - gone.begin());
            }
        }
        m_graph.relations << now << gone;
    }

    RelationGraph tidied()
    {
        QList<bool> isJoined(m_graph.cards.size(), false);
        for (const Relation &relation : std::as_const(m_graph.relations))
            isJoined[relation.from.card] = isJoined[relation.to.card] = true;
        QList<int> order;
        for (int i = 0; i < m_graph.cards.size(); ++i) {
            if (isJoined.at(i) || m_graph.cards.at(i).table->kind == Table::Kind::Table)
                order << i;
        }
        std::ranges::stable_sort(order, {}, [&](int index) -> const QString & { return m_graph.cards.at(index).name; });

        RelationGraph graph{{}, std::move(m_graph.relations)};
        QList<int> newIndex(m_graph.cards.size());
        for (const int index : std::as_const(order)) {
            newIndex[index] = static_cast<int>(graph.cards.size());
            graph.cards << std::move(m_graph.cards[index]);
        }
        for (Relation &relation : graph.relations) {
            relation.from.card = newIndex.at(relation.from.card);
            relation.to.card = newIndex.at(relation.to.card);
        }
        return graph;
    }

    const Schema &m_before;
    const Schema &m_after;
    const Atlas &m_atlas;
    RelationGraph m_graph;
    QHash<QString, int> m_indexByKey;
};

} // namespace

RelationGraph relationsBetween(const Schema &before, const Schema &after, const Atlas &atlas)
{
    return RelationGraphBuilder(before, after, atlas).build();
}

} // namespace migrascope::graph
