#include "views/timeline/timeline_strip.h"

#include <QKeyEvent>
#include <QMouseEvent>
#include <QWheelEvent>

#include <cmath>

namespace migrascope {

namespace {

constexpr double handleReach = 3;
constexpr double shortestDrag = 3;
constexpr double wheelNotch = 120;
constexpr double zoomOfNotch = 1.5;
constexpr double zoomOfKey = 2;

} // namespace

TimelineStrip::Grip TimelineStrip::gripAt(const QPointF &point) const
{
    const TimelinePicture shown = picture();
    const QRectF first = shown.firstHandle();
    const QRectF last = shown.lastHandle();
    // A narrow span has no room to give to the handles.
    const double inward =
        (m_range.last() - m_range.first() + 1) * m_scale.slotWidth() > 6 * handleReach ? handleReach : 0;
    if (!last.isNull() && point.x() >= last.left() - inward && point.x() <= last.right() + handleReach)
        return Grip::LastHandle;
    if (!first.isNull() && point.x() >= first.left() - handleReach && point.x() <= first.right() + inward)
        return Grip::FirstHandle;
    const bool canSlide = m_range.first() > 0 || m_range.last() < m_scale.count() - 1;
    const bool isWithin = point.x() >= m_scale.edgeX(m_range.first()) && point.x() < m_scale.edgeX(m_range.last() + 1);
    return canSlide && isWithin ? Grip::Span : Grip::Elsewhere;
}

void TimelineStrip::hover(const QPointF &point)
{
    const Grip grip = gripAt(point);
    const bool isOnHandle = grip == Grip::FirstHandle || grip == Grip::LastHandle;
    const bool isOnScale = point.x() >= m_scale.left() && point.x() <= m_scale.right();
    setCursor(isOnHandle ? Qt::SizeHorCursor : grip == Grip::Span && isOnScale ? Qt::OpenHandCursor : Qt::ArrowCursor);
    if (const int now = isOnScale ? picture().migrationAt(point) : -1; std::exchange(m_hovered, now) != now)
        update();
}

TimelineRange TimelineStrip::shifted(const TimelineRange &range, int offset) const
{
    offset = std::clamp(offset, -range.first(), m_scale.count() - 1 - range.last());
    return {range.anchor + offset, range.moving + offset};
}

void TimelineStrip::mousePressEvent(QMouseEvent *event)
{
    if (isEmpty() || event->button() != Qt::LeftButton)
        return;
    const QPointF point = event->position();
    Drag drag{gripAt(point), point, picture().migrationAt(point), 0, m_range, m_navigator.selection()};
    if (drag.grip == Grip::FirstHandle)
        drag.offset = m_scale.edgeX(m_range.first()) - point.x();
    else if (drag.grip == Grip::LastHandle)
        drag.offset = m_scale.edgeX(m_range.last() + 1) - point.x();
    else if (point.x() < m_scale.left() || point.x() > m_scale.right())
        return;
    else if (drag.grip == Grip::Span)
        drag.offset = m_scale.middleX(drag.migration) - point.x();
    m_drag = drag;
}

void TimelineStrip::mouseMoveEvent(QMouseEvent *event)
{
    if (!m_drag) {
        if (!isEmpty())
            hover(event->position());
        return;
    }
    if (!m_drag->hasMoved && std::abs(event->position().x() - m_drag->start.x()) < shortestDrag)
        return;
    m_drag->hasMoved = true;
    dragTo(event->position().x() + m_drag->offset);
}

/// A handle that is dragged past the other becomes the other. Beyond either side, the strip scrolls.
void TimelineStrip::dragTo(double x)
{
    if (!m_drag)
        return;
    const Drag drag = *m_drag;
    TimelineRange range{drag.migration, m_scale.migrationAt(x)};
    if (drag.grip == Grip::FirstHandle || drag.grip == Grip::LastHandle) {
        range.anchor = drag.grip == Grip::FirstHandle ? drag.range.last() : drag.range.first();
        const int edge = m_scale.edgeNear(x);
        range.moving = edge > range.anchor ? edge - 1 : edge;
    }
    m_scale.reveal(range.moving);
    if (drag.grip == Grip::Span)
        range = shifted(drag.range, range.moving - drag.migration);
    m_hovered = range.moving >= m_scale.begin() && range.moving < m_scale.end() ? range.moving : -1;
    setRange(range, Pace::Coalesced);
}

void TimelineStrip::mouseReleaseEvent(QMouseEvent *event)
{
    if (!m_drag || event->button() != Qt::LeftButton)
        return;
    const Drag drag = *m_drag;
    m_drag.reset();
    if (drag.hasMoved)
        announceRange();
    else
        setRange({event->modifiers() & Qt::ShiftModifier ? m_range.anchor : drag.migration, drag.migration},
                 Pace::AtOnce);
}

void TimelineStrip::mouseDoubleClickEvent(QMouseEvent *event)
{
    if (isEmpty() || event->button() != Qt::LeftButton || event->position().x() < m_scale.left())
        return;
    if (m_scale.canZoomIn())
        m_scale.zoomFully(picture().migrationAt(event->position()));
    else
        m_scale.showAll();
    showScale();
    hover(event->position());
}

void TimelineStrip::leaveEvent(QEvent *)
{
    m_hovered = -1;
    update();
}

void TimelineStrip::wheelEvent(QWheelEvent *event)
{
    const QPoint turn = event->angleDelta();
    if (isEmpty() || turn.isNull())
        return;
    const bool isSideways = std::abs(turn.x()) > std::abs(turn.y());
    const double notches = (isSideways ? turn.x() : turn.y()) / wheelNotch;
    if (isSideways || event->modifiers() & Qt::ShiftModifier) {
        const int distance = static_cast<int>(std::ceil(std::abs(notches) * (m_scale.end() - m_scale.begin()) / 8));
        m_scale.scrollBy(notches > 0 ? -distance : distance);
    } else {
        m_scale.zoom(std::pow(zoomOfNotch, notches), picture().migrationAt(event->position()));
    }
    showScale();
    hover(event->position());
}

/// Where the key takes the moving end, if it is a key that moves.
std::optional<int> TimelineStrip::targetOf(const QKeyEvent &event) const
{
    const int from = m_range.moving;
    const int page = std::max((m_scale.end() - m_scale.begin()) / 10, 2);
    switch (event.key()) {
    case Qt::Key_Left:
    case Qt::Key_Right: {
        const int offset = event.key() == Qt::Key_Left ? -1 : 1;
        if (event.modifiers() & Qt::ControlModifier)
            return m_marks.nextMarked(from, offset).value_or(from);
        return from + offset;
    }
    case Qt::Key_PageUp:
        return from - page;
    case Qt::Key_PageDown:
        return from + page;
    case Qt::Key_Home:
        return 0;
    case Qt::Key_End:
        return m_scale.count() - 1;
    default:
        return std::nullopt;
    }
}

void TimelineStrip::keyPressEvent(QKeyEvent *event)
{
    const int key = isEmpty() ? 0 : event->key();
    const Pace pace = event->isAutoRepeat() ? Pace::Coalesced : Pace::AtOnce;
    if (const std::optional<int> target = isEmpty() ? std::nullopt : targetOf(*event)) {
        const int moving = std::clamp(*target, 0, m_scale.count() - 1);
        const bool isJump = key == Qt::Key_Home || key == Qt::Key_End || event->modifiers() & Qt::ControlModifier;
        if (event->modifiers() & Qt::ShiftModifier)
            setRange({m_range.anchor, moving}, pace);
        else if (isJump || m_navigator.selection().isWholeHistory())
            setRange({moving, moving}, pace);
        else
            setRange(shifted(m_range, moving - m_range.moving), pace);
    } else if (key == Qt::Key_Space) {
        std::swap(m_range.anchor, m_range.moving);
        m_scale.reveal(m_range.moving);
    } else if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        m_scale.zoom(key == Qt::Key_Minus ? 1 / zoomOfKey : zoomOfKey, m_range.moving);
    } else if (key == Qt::Key_0) {
        m_scale.showAll();
    } else if (key != 0 && event->matches(QKeySequence::SelectAll)) {
        m_navigator.select(Selection::of(m_marks.outline));
    } else if (key == Qt::Key_Escape && m_drag) {
        const Selection before = m_drag->selection;
        m_range = m_drag->range;
        m_isAhead = false;
        m_drag.reset();
        m_navigator.select(before);
    } else if (key == Qt::Key_Escape) {
        selectMigration(m_range.moving);
    } else {
        QWidget::keyPressEvent(event);
        return;
    }
    m_hovered = -1;
    showScale();
}

} // namespace migrascope
