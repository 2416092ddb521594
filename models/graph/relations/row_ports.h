#pragma once

#include "models/graph/relations/relation_graph.h"

#include <QHash>

namespace migrascope::graph {

struct LineEnd {
    int card = 0;
    /// The middles of its rows, top to bottom. Never empty.
    QList<double> heights{};
    Multiplicity rows = Multiplicity::One;
};

/// Where lines meet cards. Lines may share a port only if their ends look the same, so others in its row move apart.
class RowPorts {
public:
    explicit RowPorts(const QList<LineEnd> &ends);

    /// The height of one of those ends. A composite key leaves from its last row, as its first is often in other keys.
    double portOf(const LineEnd &end) const;

private:
    using Look = std::pair<Multiplicity, double>;

    /// By card and row, sorted.
    QHash<std::pair<int, double>, QList<Look>> m_looks;
};

} // namespace migrascope::graph
