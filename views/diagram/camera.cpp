#include "views/diagram/camera.h"

#include <algorithm>

namespace migrascope {
namespace {

constexpr double closestZoom = 4;
/// In pixels: around what is fitted, and what stays in sight of a diagram that is panned away.
constexpr double cameraMargin = 32;

QPointF cornerOf(const QSizeF &size)
{
    return {size.width(), size.height()};
}

} // namespace

QTransform Camera::transform() const
{
    return {m_zoom, 0, 0, m_zoom, -m_origin.x() * m_zoom, -m_origin.y() * m_zoom};
}

void Camera::setViewport(const QSizeF &size)
{
    const QPointF middle = visibleArea().center();
    m_viewport = size.expandedTo({1, 1});
    m_origin = middle - cornerOf(m_viewport) / (2 * m_zoom);
}

void Camera::panBy(const QPointF &pixels)
{
    m_origin -= pixels / m_zoom;
    keepInSight();
}

void Camera::zoomAbout(const QPointF &pixel, double zoom)
{
    const QPointF anchor = pointAt(pixel);
    const double farthest = std::min({0.25, zoomToFit(m_bounds) / 2, m_zoom});
    m_zoom = std::clamp(zoom, farthest, closestZoom);
    m_origin = anchor - pixel / m_zoom;
    keepInSight();
}

void Camera::lookAt(const QPointF &point)
{
    m_origin = point - cornerOf(m_viewport) / (2 * m_zoom);
    keepInSight();
}

void Camera::fit(const QRectF &area)
{
    m_zoom = std::min(1.0, zoomToFit(area));
    lookAt(area.center());
}

void Camera::reveal(const QRectF &area)
{
    if (visibleArea().contains(area))
        return;
    m_zoom = std::min(m_zoom, zoomToFit(area));
    const double margin = cameraMargin / m_zoom;
    const QRectF wanted = area.adjusted(-margin, -margin, margin, margin);
    const QPointF least = wanted.bottomRight() - cornerOf(m_viewport) / m_zoom;
    m_origin = {std::min(std::max(m_origin.x(), least.x()), wanted.left()),
                std::min(std::max(m_origin.y(), least.y()), wanted.top())};
}

double Camera::zoomToFit(const QRectF &area) const
{
    const QSizeF room =
        m_viewport.shrunkBy({cameraMargin, cameraMargin, cameraMargin, cameraMargin}).expandedTo({1, 1});
    return std::min(room.width() / std::max(area.width(), 1.0), room.height() / std::max(area.height(), 1.0));
}

void Camera::keepInSight()
{
    const QPointF margin = QPointF(cameraMargin, cameraMargin) / m_zoom;
    const QPointF least = m_bounds.topLeft() + margin - cornerOf(m_viewport) / m_zoom;
    const QPointF most = m_bounds.bottomRight() - margin;
    m_origin = {std::min(std::max(m_origin.x(), least.x()), most.x()),
                std::min(std::max(m_origin.y(), least.y()), most.y())};
}

} // namespace migrascope
