#pragma once

#include "models/graph/diagram.h"

#include <QPixmap>
#include <QWidget>

namespace migrascope {

/// The whole diagram in small, with a frame around what the view shows. The frame can be dragged.
class OverviewMap : public QWidget {
    Q_OBJECT

public:
    explicit OverviewMap(QWidget *parent);

    /// It takes the shape of `bounds`.
    void setDiagram(const graph::DiagramPtr &diagram, const QRectF &bounds);
    void setVisibleArea(const QRectF &area);

signals:
    /// The point of the diagram that is to be in the middle of the view.
    void moved(const QPointF &middle);

protected:
    void changeEvent(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;

private:
    void drawNodes();

    graph::DiagramPtr m_diagram;
    QTransform m_toMap;
    QRectF m_visible;
    /// From the pointer to the middle of the frame, in the diagram's units.
    QPointF m_grip;
    /// Null until it is needed.
    QPixmap m_nodes;
};

/// A card behind controls that float over a diagram.
void paintFloatingPanel(QPainter &painter, const QRectF &area, const QPalette &palette);

} // namespace migrascope
