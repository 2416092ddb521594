#include "models/graph/relations/row_ports.h"

#include "models/graph/relations/card_rows.h"

namespace migrascope::graph {

RowPorts::RowPorts(const QList<LineEnd> &ends)
{
    for (const LineEnd &end : ends) {
        QList<Look> &looks = m_looks[{end.card, end.heights.last()}];
        if (const Look look{end.rows, end.heights.first()}; !looks.contains(look))
            looks.insert(std::ranges::upper_bound(looks, look) - looks.begin(), look);
    }
}

double RowPorts::portOf(const LineEnd &end) const
{
    const QList<Look> looks = m_looks.value({end.card, end.heights.last()});
    const auto count = static_cast<double>(looks.size());
    const auto position = static_cast<double>(looks.indexOf(Look{end.rows, end.heights.first()}));
    return end.heights.last() + (position - (count - 1) / 2) * cardRowHeight / count;
}

} // namespace migrascope::graph
