#pragma once

#include "models/graph/figure.h"

#include <QStringList>

#include <memory>

namespace migrascope::graph {

struct Node {
    /// Unique in its diagram, and the same for the same thing in the next diagram of its history.
    QString key{};
    /// What a search finds and a screen reader says.
    QString name{};
    QRectF area{};
    /// Both are relative to the top left of `area`. The sketch stands in where the figure is too small to read.
    Figure figure{};
    Figure sketch{};
    /// Plain text.
    QString toolTip{};
    /// Its colour on the overview map, and when it is only a dot.
    Colour mark{Ink::Border};
    /// A search finds it by these too, such as the names of its columns.
    QStringList keywords{};
};

/// From the referring table, or the dependent migration, to the one that it needs.
struct Edge {
    /// Indexes into Diagram::nodes.
    int from = 0;
    int to = 0;
    Stroke line{};
    /// Its ends and labels, which fall away with the nodes' figures.
    Figure details{};
    QString toolTip{};
};

/// A laid-out graph. It is immutable once shared, so it can be made on one thread and drawn on another.
struct Diagram {
    QString title{};
    QList<Node> nodes{};
    QList<Edge> edges{};

    /// Around all nodes and lines.
    QRectF bounds() const;
};

using DiagramPtr = std::shared_ptr<const Diagram>;

} // namespace migrascope::graph
