#pragma once

namespace migrascope {

/// Where the migrations lie along the strip. Each has a slot, and edge `i` is the left side of slot `i`.
class TimelineScale {
public:
    /// Keeps the zoom, if there is one.
    void setCount(int count);
    void setExtent(double left, double width);

    int count() const { return m_count; }
    double left() const { return m_left; }
    double right() const { return m_left + m_width; }
    /// The migrations in sight; `end` is the one after them.
    int begin() const { return m_begin; }
    int end() const { return m_begin + m_shown; }

    double slotWidth() const;
    double edgeX(int edge) const { return m_left + (edge - m_begin) * slotWidth(); }
    double middleX(int migration) const { return edgeX(migration) + slotWidth() / 2; }
    /// These two stay within the history, but not within sight.
    int migrationAt(double x) const;
    int edgeNear(double x) const;
    /// How many migrations share a bar.
    int binSize() const;

    bool isZoomed() const { return m_shown < m_count; }
    bool canZoomIn() const { return m_shown > fewestShown(); }
    /// Above 1 is closer. The migration keeps its place if it is in sight.
    void zoom(double factor, int migration);
    void zoomFully(int migration) { zoom(m_count, migration); }
    void showAll();
    void scrollBy(int migrations);
    void reveal(int migration);

private:
    int fewestShown() const;

    int m_count = 0;
    int m_begin = 0;
    int m_shown = 0;
    double m_left = 0;
    double m_width = 1;
};

} // namespace migrascope
