#pragma once

#include <QRectF>
#include <QTransform>

namespace migrascope {

/// Which part of a diagram a viewport shows. Nothing is rounded, so zooming in and out again comes back to the start.
class Camera {
public:
    double zoom() const { return m_zoom; }
    QRectF visibleArea() const { return {m_origin, m_viewport / m_zoom}; }
    QTransform transform() const;
    QPointF pointAt(const QPointF &pixel) const { return m_origin + pixel / m_zoom; }

    /// Keeps the middle where it is.
    void setViewport(const QSizeF &size);
    /// What there is to see. It limits later pans and zooms, so that the diagram cannot be lost.
    void setBounds(const QRectF &bounds) { m_bounds = bounds; }

    void panBy(const QPointF &pixels);
    void zoomAbout(const QPointF &pixel, double zoom);
    void lookAt(const QPointF &point);
    void fit(const QRectF &area);
    void reveal(const QRectF &area);

private:
    double zoomToFit(const QRectF &area) const;
    void keepInSight();

    QSizeF m_viewport{1, 1};
    QRectF m_bounds;
    /// The point at the top left of the viewport.
    QPointF m_origin;
    double m_zoom = 1;
};

} // namespace migrascope
