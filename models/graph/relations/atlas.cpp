#include "models/graph/relations/atlas.h"

#include "models/graph/relations/card_fields.h"
#include "models/graph/relations/card_figure.h"
#include "models/graph/relations/cardinality.h"
#include "models/graph/relations/neighbourhood.h"
#include "models/graph/relations/row_ports.h"

#include <QMap>

#include <QSet>

namespace migrascope::graph {

class Atlas::Builder {
public:
    Atlas build(const History &history)
    {
        moveTo(history.initial, {});
        for (const Migration &migration : history.migrations) {
            moveTo(migration.before, migration.id);
            moveTo(migration.after(), migration.id);
        }
        markWhatIsGone();
        addLinks();
        QList<int> numbers;
        int next = 0;
        for (const Usage &usage : std::as_const(m_usages))
            numbers << (usage.isShown ? next++ : -1);
        return m_all.keeping(numbers);
    }

private:
    struct Usage {
        /// A column that a rebuilt table has from its predecessor counts once.
        int columns = 0;
        int keyColumns = 0;
        TablePtr latest{};
        bool isShown = false;
    };

    void moveTo(const Schema &schema, const QString &origin)
    {
        QList<TablePtr> present;
        Schema::forEachDifference(m_schema, schema, [&](ObjectId id) {
            if (const TablePtr table = schema.table(id))
                present << table;
            else if (const TablePtr dropped = m_schema.table(id))
                m_vacant.insert(dropped->qualifiedName(), indexOf(id));
        });
        for (const TablePtr &table : std::as_const(present)) {
            if (!m_all.m_keyByTable.contains(table->id))
                admit(*table, origin);
            else if (!m_schema.table(table->id))
                m_vacant.remove(table->qualifiedName());
            measure(table);
        }
        for (const TablePtr &table : std::as_const(present))
            link(*table, schema, origin);
        m_schema = schema;
    }

    /// The end of a history is what is looked at most, so it decides the layout.
    void markWhatIsGone()
    {
        m_lastingJoints.clear();
        for (qsizetype i = 0; i < m_usages.size(); ++i) {
            const TablePtr table = m_usages.at(i).latest;
            m_all.m_seats[i].isVacant = table && !m_schema.table(table->id);
            if (table && !m_all.m_seats.at(i).isVacant)
                link(*table, m_schema, {});
        }
    }

    int indexOf(ObjectId table) const { return m_all.m_indexByKey.value(m_all.keyOf(table)); }

    int addSeat(const QString &key, const QString &origin)
    {
        const auto index = static_cast<int>(m_all.m_seats.size());
        m_all.m_indexByKey.insert(key, index);
        m_all.m_seats << Seat{key, origin};
        m_usages << Usage{};
        return index;
    }

    void admit(const Table &table, const QString &origin)
    {
        const QString name = table.qualifiedName();
        const int index = m_vacant.contains(name) ? m_vacant.take(name)
                                                  : addSeat(QString::number(++m_uses[name]) + u':' + name, origin);
        m_all.m_keyByTable.insert(table.id, m_all.m_seats.at(index).key);
    }

    void measure(const TablePtr &table)
    {
        const int index = indexOf(table->id);
        Usage &usage = m_usages[index];
        TableCard card{.name = table->qualifiedName(), .table = table};
        card.fields = usage.latest ? fieldsBetween(*usage.latest, *table) : fieldsOf(*table, ChangeMark::Added);
        const auto isKey = [](const CardField &field) { return field.roles != KeyRoles(); };
        usage.columns += static_cast<int>(std::ranges::count(card.fields, ChangeMark::Added, &CardField::mark));
        usage.keyColumns = std::max(usage.keyColumns, static_cast<int>(std::ranges::count_if(card.fields, isKey)));
        usage.isShown |= table->kind == Table::Kind::Table;
        usage.latest = table;

        Seat &seat = m_all.m_seats[index];
        seat.width = std::max(seat.width, widthFor(card));
        seat.rows = rowsFor(usage.columns, usage.keyColumns);
    }

    int seatOfMissing(const QString &name, const QString &origin)
    {
        if (const int known = m_all.m_indexByKey.value(keyOfMissing(name), -1); known >= 0)
            return known;
        const int index = addSeat(keyOfMissing(name), origin);
        m_all.m_seats[index].width = widthFor({.name = name});
        m_all.m_seats[index].rows = 1;
        return index;
    }

    void link(const Table &table, const Schema &schema, const QString &origin)
    {
        const int from = indexOf(table.id);
        for (const Constraint &key : table.constraints) {
            if (key.kind != Constraint::Kind::ForeignKey)
                continue;
            const Reference &target = key.referencedTable;
            const int to = schema.table(target.id) ? indexOf(target.id) : seatOfMissing(target.name, origin);
            m_usages[from].isShown = m_usages[to].isShown = true;
            m_lastingJoints.insert({from, to});
            m_joints.insert({from, to}, {endOf(from, key.columns, referringRows(table, key)),
                                         endOf(to, key.referencedColumns,
                                               referencedRows(table, key, schema.table(target.id).get()))});
        }
    }

    /// Only a hint for straight lines: rows come and go.
    LineEnd endOf(int seat, const QList<Reference> &columns, Multiplicity rows) const
    {
        const TablePtr &table = m_usages.at(seat).latest;
        const Column *column = table && !columns.isEmpty() ? findPart(table->columns, columns.last().id) : nullptr;
        if (!column)
            return {seat, {cardHeadHeight / 2}, rows};
        const qsizetype row = std::min<qsizetype>(column - table->columns.data(), m_all.m_seats.at(seat).rows - 1);
        return {seat, {middleOfRow(row)}, rows};
    }

    void addLinks()
    {
        QList<LineEnd> ends;
        for (const auto &[from, to] : std::as_const(m_joints))
            ends << from << to;
        const RowPorts ports(ends);
        for (const auto &[from, to] : std::as_const(m_joints)) {
            const bool isGone = !m_lastingJoints.contains({from.card, to.card});
            m_all.m_links << Link{from.card, to.card, ports.portOf(from), ports.portOf(to), isGone};
        }
    }

    Atlas m_all;
    QList<Usage> m_usages;
    Schema m_schema;
    /// The seats of dropped tables, by their last names.
    QHash<QString, int> m_vacant;
    /// How many seats began with each name.
    QHash<QString, int> m_uses;
    /// The latest key between each two seats.
    QMap<std::pair<int, int>, std::pair<LineEnd, LineEnd>> m_joints;
    QSet<std::pair<int, int>> m_lastingJoints;
};

Atlas::Atlas(const History &history) : Atlas(Builder().build(history)) {}

const Seat *Atlas::seat(const QString &key) const
{
    const int index = m_indexByKey.value(key, -1);
    return index < 0 ? nullptr : &m_seats.at(index);
}

QString Atlas::keyOfMissing(const QString &name)
{
    return "0:" + name;
}

Atlas Atlas::around(const QString &key, int depth) const
{
    return keeping(numberedAround(m_seats.size(), m_links, m_indexByKey.value(key, -1), depth));
}

Atlas Atlas::keeping(const QList<int> &numbers) const
{
    Atlas part;
    part.m_keyByTable = m_keyByTable;
    for (qsizetype i = 0; i < m_seats.size(); ++i) {
        if (numbers.at(i) < 0)
            continue;
        part.m_indexByKey.insert(m_seats.at(i).key, numbers.at(i));
        part.m_seats << m_seats.at(i);
    }
    for (const Link &link : m_links) {
        if (numbers.at(link.from) >= 0 && numbers.at(link.to) >= 0)
            part.m_links << Link{numbers.at(link.from), numbers.at(link.to), link.fromPort, link.toPort, link.isMinor};
    }
    return part;
}

} // namespace migrascope::graph
