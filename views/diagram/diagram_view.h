#pragma once

#include "models/graph/diagram.h"
#include "views/diagram/camera.h"

#include <QDeadlineTimer>
#include <QGraphicsView>

#include <memory>
#include <optional>

namespace migrascope {

class DiagramIndex;
class DiagramPainter;
class OverviewMap;
class ZoomBar;
struct Emphasis;

/// Shows a diagram. Nodes are named by their keys, and an empty key is no node. Signals come only from what the user
/// does. The scene has no items: thousands of them would be slow to replace, so the diagram is painted as it is.
class DiagramView : public QGraphicsView {
    Q_OBJECT
    Q_DISABLE_COPY_MOVE(DiagramView)

public:
    /// `name` is its accessible name.
    explicit DiagramView(const QString &name);
    ~DiagramView() override;

    /// Keeps the viewport and the selection. A diagram that shares no node with the last one is fitted. May be null.
    void setDiagram(const graph::DiagramPtr &diagram);
    /// Never null.
    const graph::DiagramPtr &diagram() const;
    /// Shown while there are no nodes.
    void setEmptyText(const QString &text);
    /// Says what is being waited for, over the present diagram. An empty text ends the wait.
    void setBusyText(const QString &text);
    bool isBusy() const { return !m_busyText.isEmpty(); }
    /// A moved node is shown at its new place, with straight edges, until the next diagram.
    void setNodesMovable(bool areMovable) { m_areNodesMovable = areMovable; }

    /// Empty while the node is not in the diagram. It is selected again when it comes back.
    QString selectedKey() const;
    void select(const QString &key);
    /// Fades all but these nodes and the edges between them. With no keys nothing fades.
    void setLit(const QStringList &keys);

    /// Lights up the nodes that have `text` in their name or keywords, and brings the best into sight.
    void search(const QString &text);
    /// Selects the next match, or with -1 the previous one.
    void stepThroughMatches(int step);
    int matchCount() const { return static_cast<int>(m_matches.size()); }
    /// The place of the selection among the matches, or -1.
    int currentMatch() const;

    /// Shows the whole diagram, at 100 % at most. It stays fitted as the view is resized, until the user moves it.
    void fit();
    /// The same for these nodes.
    void fitTo(const QStringList &keys);
    /// Pans as little as brings these nodes into sight, and zooms out only if they need it.
    void reveal(const QStringList &keys);
    /// 1 is 100 %.
    double zoom() const { return m_camera.zoom(); }
    /// About the middle of the view.
    void setZoom(double zoom);
    /// Puts a point of the diagram in the middle of the view.
    void lookAt(const QPointF &point);
    QRectF visibleArea() const { return m_camera.visibleArea(); }
    /// The middle of a node in the viewport.
    QPoint placeOf(const QString &key) const;

signals:
    /// By a click, the arrow keys or a search.
    void nodeSelected(const QString &key);
    /// By a double click or Enter. `within` is relative to the node's top left, and (0, 0) from the keyboard.
    void nodeActivated(const QString &key, const QPointF &within);
    void menuRequested(const QString &key, const QPointF &within, const QPoint &globalPosition);
    void nodeHovered(const QString &key);
    void nodeMoved(const QString &key, const QPointF &topLeft);
    void nodeDropped(const QString &key, const QPointF &topLeft);
    /// The matches, or which of them is selected. This one also follows a new diagram.
    void matchesChanged();

protected:
    bool event(QEvent *event) override;
    bool viewportEvent(QEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void drawBackground(QPainter *painter, const QRectF &exposed) override;
    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;
    void wheelEvent(QWheelEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void contextMenuEvent(QContextMenuEvent *event) override;

private:
    /// From a press of a mouse button to its release.
    struct Drag {
        QPointF start{};
        QPointF last{};
        QString key{};
        QPointF within{};
        bool isClick = false;
        bool movesNode = false;
        bool hasBegun = false;
        /// Of the node, before it was moved.
        QPointF home{};
    };

    void adopt(const graph::DiagramPtr &diagram);
    void frame(const QRectF &area);
    /// After any move of the camera.
    void followCamera();
    void panBy(const QPointF &pixels);
    void zoomAbout(const QPointF &pixel, double zoom);
    void choose(const QString &key);
    void hover(const QString &key, int edge);
    void moveNode(const QString &key, const QPointF &topLeft);
    void cancelDrag();
    void pressArrow(const QPointF &direction, Qt::KeyboardModifiers modifiers);
    void showToolTip(const QHelpEvent &event);
    void paintBusyText();
    Emphasis emphasis() const;
    QString keyAt(const QPointF &pixel) const;
    QPointF pointWithin(const QString &key, const QPointF &pixel) const;
    int edgeAt(const QPointF &pixel) const;

    std::unique_ptr<DiagramIndex> m_index;
    std::unique_ptr<DiagramPainter> m_painter;
    Camera m_camera;
    /// What stays fitted while the view is resized.
    std::optional<QRectF> m_framed;
    std::optional<Drag> m_drag;
    QString m_emptyText;
    QString m_busyText;
    QDeadlineTimer m_patience;
    QString m_selected;
    QString m_hovered;
    int m_hoveredEdge = -1;
    QStringList m_lit;
    QString m_sought;
    QList<int> m_matches;
    bool m_areNodesMovable = false;
    OverviewMap *m_map;
    ZoomBar *m_zoomBar;
};

} // namespace migrascope
