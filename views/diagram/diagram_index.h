#pragma once

#include "models/graph/diagram.h"

#include <QHash>
#include <QLineF>

#include <optional>
#include <vector>

namespace migrascope {

/// Finds things in one diagram. Nodes and edges are given by their indexes, and -1 is none.
class DiagramIndex {
public:
    /// An edge's line as straight pieces.
    struct Course {
        QList<QPointF> points{};
        QRectF bounds{};
    };

    explicit DiagramIndex(const graph::DiagramPtr &diagram);

    const graph::DiagramPtr &diagram() const { return m_diagram; }
    const QRectF &bounds() const { return m_bounds; }
    const std::vector<Course> &courses() const { return m_courses; }

    int nodeNamed(const QString &key) const { return m_nodes.value(key, -1); }
    QString keyOf(int node) const;
    /// Around those of the nodes that exist.
    QRectF areaOf(const QStringList &keys) const;
    /// The topmost at `point`, or else the nearest within `reach`.
    int nodeAt(const QPointF &point, double reach) const;
    int edgeAt(const QPointF &point, double reach) const;
    /// The nearest in a direction along an axis, where being in line counts more than being near.
    int nodeBeside(int node, const QPointF &direction) const;
    /// Best first: the whole name, its start, a part of it, then a keyword.
    QList<int> matching(const QString &text) const;

    /// The diagram with one node elsewhere, and straight lines for its edges.
    graph::DiagramPtr withNodeAt(int node, const QPointF &topLeft) const;

private:
    graph::DiagramPtr m_diagram;
    QHash<QString, int> m_nodes;
    std::vector<Course> m_courses;
    QRectF m_bounds;
};

/// The part of `line` that lies in `area`.
std::optional<QLineF> clipped(const QLineF &line, const QRectF &area);

} // namespace migrascope
