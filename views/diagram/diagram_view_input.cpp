#include "views/diagram/diagram_index.h"
#include "views/diagram/diagram_painter.h"
#include "views/diagram/diagram_view.h"
#include "views/diagram/zoom_bar.h"
#include "views/widgets/plain_text.h"

#include <QApplication>
#include <QGestureEvent>
#include <QMouseEvent>
#include <QToolTip>

#include <cmath>
#include <limits>

namespace migrascope {
namespace {

/// In pixels, so that dots and thin lines can be hit.
constexpr double nodeReach = 2;
constexpr double edgeReach = 4;

QPointF directionOf(int key)
{
    switch (key) {
    case Qt::Key_Left:
        return {-1, 0};
    case Qt::Key_Right:
        return {1, 0};
    case Qt::Key_Up:
        return {0, -1};
    case Qt::Key_Down:
        return {0, 1};
    default:
        return {};
    }
}

} // namespace

QString DiagramView::keyAt(const QPointF &pixel) const
{
    return m_index->keyOf(m_index->nodeAt(m_camera.pointAt(pixel), nodeReach / zoom()));
}

QPointF DiagramView::pointWithin(const QString &key, const QPointF &pixel) const
{
    return m_camera.pointAt(pixel) - m_index->areaOf({key}).topLeft();
}

int DiagramView::edgeAt(const QPointF &pixel) const
{
    // From farther away, some edge would be under the pointer wherever it is.
    constexpr double leastZoom = 0.25;
    return zoom() < leastZoom ? -1 : m_index->edgeAt(m_camera.pointAt(pixel), edgeReach / zoom());
}

bool DiagramView::event(QEvent *event)
{
    if (event->type() == QEvent::FontChange)
        m_painter = std::make_unique<DiagramPainter>(font());
    return QGraphicsView::event(event);
}

bool DiagramView::viewportEvent(QEvent *event)
{
    switch (event->type()) {
    case QEvent::ToolTip:
        showToolTip(*static_cast<QHelpEvent *>(event));
        return true;
    case QEvent::Leave:
        hover({}, -1);
        break;
    case QEvent::NativeGesture:
        if (const auto *pinch = static_cast<QNativeGestureEvent *>(event);
            pinch->gestureType() == Qt::ZoomNativeGesture)
            zoomAbout(pinch->position(), zoom() * (1 + pinch->value()));
        return true;
    case QEvent::Gesture:
        if (const auto *pinch =
                qobject_cast<QPinchGesture *>(static_cast<QGestureEvent *>(event)->gesture(Qt::PinchGesture))) {
            cancelDrag();
            if (pinch->changeFlags().testFlag(QPinchGesture::ScaleFactorChanged))
                zoomAbout(viewport()->mapFromGlobal(pinch->centerPoint()), zoom() * pinch->scaleFactor());
        }
        return true;
    default:
        break;
    }
    return QGraphicsView::viewportEvent(event);
}

void DiagramView::showToolTip(const QHelpEvent &event)
{
    QString text;
    if (const int index = m_index->nodeNamed(keyAt(event.pos())); index >= 0) {
        const graph::Node &node = diagram()->nodes.at(index);
        text = node.toolTip.isEmpty() ? node.name : node.toolTip;
    } else if (const int edge = edgeAt(event.pos()); edge >= 0) {
        text = diagram()->edges.at(edge).toolTip;
    }
    QToolTip::showText(event.globalPos(), plainToolTip(text), viewport());
}

void DiagramView::hover(const QString &key, int edge)
{
    const bool isNewNode = key != m_hovered;
    if (!isNewNode && edge == m_hoveredEdge)
        return;
    m_hovered = key;
    m_hoveredEdge = edge;
    viewport()->update();
    if (isNewNode)
        emit nodeHovered(key);
}

void DiagramView::mousePressEvent(QMouseEvent *event)
{
    cancelDrag();
    const bool isLeft = event->button() == Qt::LeftButton;
    if (!isLeft && event->button() != Qt::MiddleButton) {
        event->ignore();
        return;
    }
    const QString key = keyAt(event->position());
    // Among dots there is hardly a free spot to pan by, and a node would be moved by mistake.
    m_drag = Drag{.start = event->position(),
                  .last = event->position(),
                  .key = key,
                  .within = pointWithin(key, event->position()),
                  .isClick = isLeft,
                  .movesNode = isLeft && m_areNodesMovable && !key.isEmpty() && zoom() >= leastSketchZoom,
                  .home = m_index->areaOf({key}).topLeft()};
}

void DiagramView::mouseMoveEvent(QMouseEvent *event)
{
    const QPointF pixel = event->position();
    if (event->buttons() == Qt::NoButton)
        cancelDrag();
    if (!m_drag) {
        const QString key = keyAt(pixel);
        hover(key, key.isEmpty() ? edgeAt(pixel) : -1);
        return;
    }
    if (!m_drag->hasBegun && (pixel - m_drag->start).manhattanLength() < QApplication::startDragDistance() / 2.0)
        return;
    if (!std::exchange(m_drag->hasBegun, true))
        viewport()->setCursor(Qt::ClosedHandCursor);
    const QPointF step = pixel - std::exchange(m_drag->last, pixel);
    if (m_drag->movesNode)
        moveNode(QString(m_drag->key), (m_camera.pointAt(pixel) - m_drag->within).toPoint());
    else
        panBy(step);
}

void DiagramView::moveNode(const QString &key, const QPointF &topLeft)
{
    const int node = m_index->nodeNamed(key);
    if (node < 0)
        return;
    m_framed.reset();
    adopt(m_index->withNodeAt(node, topLeft));
    emit nodeMoved(key, topLeft);
}

void DiagramView::mouseReleaseEvent(QMouseEvent *)
{
    const std::optional<Drag> drag = std::exchange(m_drag, std::nullopt);
    viewport()->unsetCursor();
    if (!drag)
        return;
    if (!drag->hasBegun && drag->isClick)
        choose(drag->key);
    else if (drag->movesNode && m_index->nodeNamed(drag->key) >= 0)
        emit nodeDropped(drag->key, m_index->areaOf({drag->key}).topLeft());
}

void DiagramView::cancelDrag()
{
    const std::optional<Drag> drag = std::exchange(m_drag, std::nullopt);
    if (!drag)
        return;
    viewport()->unsetCursor();
    if (drag->movesNode && drag->hasBegun && m_index->nodeNamed(drag->key) >= 0) {
        moveNode(drag->key, drag->home);
        emit nodeDropped(drag->key, drag->home);
    }
}

void DiagramView::mouseDoubleClickEvent(QMouseEvent *event)
{
    const QString key = keyAt(event->position());
    if (event->button() != Qt::LeftButton || key.isEmpty()) {
        mousePressEvent(event);
        return;
    }
    const QPointF within = pointWithin(key, event->position());
    choose(key);
    emit nodeActivated(key, within);
}

void DiagramView::wheelEvent(QWheelEvent *event)
{
    constexpr double notch = 120;
    const QPoint turn = event->angleDelta();
    const bool isSwipe = event->deviceType() == QInputDevice::DeviceType::TouchPad;
    const bool pans = isSwipe || turn.y() == 0 || event->modifiers().testFlag(Qt::ShiftModifier);
    if (event->modifiers().testFlag(Qt::ControlModifier) || !pans) {
        zoomAbout(event->position(), zoom() * std::pow(zoomStep, turn.y() / notch));
        return;
    }
    const QPoint step = event->pixelDelta().isNull() ? turn : event->pixelDelta();
    panBy(event->modifiers().testFlag(Qt::ShiftModifier) && step.x() == 0 ? step.transposed() : step);
}

void DiagramView::keyPressEvent(QKeyEvent *event)
{
    const int key = event->key();
    if (const QPointF direction = directionOf(key); !direction.isNull())
        pressArrow(direction, event->modifiers());
    else if (key == Qt::Key_Plus || key == Qt::Key_Equal)
        setZoom(zoom() * zoomStep);
    else if (key == Qt::Key_Minus)
        setZoom(zoom() / zoomStep);
    else if (key == Qt::Key_0 || key == Qt::Key_Home)
        fit();
    else if (key == Qt::Key_1)
        setZoom(1);
    else if (key == Qt::Key_F3)
        stepThroughMatches(event->modifiers().testFlag(Qt::ShiftModifier) ? -1 : 1);
    else if (key == Qt::Key_Escape && m_drag)
        cancelDrag();
    else if (key == Qt::Key_Escape && !selectedKey().isEmpty())
        choose({});
    else if ((key == Qt::Key_Return || key == Qt::Key_Enter) && !selectedKey().isEmpty())
        emit nodeActivated(selectedKey(), {});
    else
        event->ignore();
}

void DiagramView::pressArrow(const QPointF &direction, Qt::KeyboardModifiers modifiers)
{
    constexpr double panStep = 80;
    constexpr double moveStep = 20;
    if (modifiers.testFlag(Qt::ControlModifier)) {
        panBy(-direction * panStep);
        return;
    }
    QString key = selectedKey();
    if (modifiers.testFlag(Qt::ShiftModifier) && m_areNodesMovable && !key.isEmpty()) {
        const QPointF topLeft = m_index->areaOf({key}).topLeft() + direction * moveStep;
        moveNode(key, topLeft);
        reveal({key});
        emit nodeDropped(key, topLeft);
        return;
    }
    key = m_index->keyOf(key.isEmpty() ? m_index->nodeAt(visibleArea().center(), std::numeric_limits<double>::max())
                                       : m_index->nodeBeside(m_index->nodeNamed(key), direction));
    if (key.isEmpty())
        return;
    hover({}, -1);
    reveal({key});
    choose(key);
}

void DiagramView::contextMenuEvent(QContextMenuEvent *event)
{
    if (event->reason() != QContextMenuEvent::Mouse) {
        const QString key = selectedKey();
        reveal({key});
        emit menuRequested(key, {},
                           viewport()->mapToGlobal(key.isEmpty() ? viewport()->rect().center() : placeOf(key)));
        return;
    }
    const QString key = keyAt(event->pos());
    const QPointF within = pointWithin(key, event->pos());
    if (!key.isEmpty())
        choose(key);
    emit menuRequested(key, within, event->globalPos());
}

} // namespace migrascope
