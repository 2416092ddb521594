#pragma once

#include "views/timeline/timeline_picture.h"

#include <QTimer>
#include <QWidget>

namespace migrascope {

class FlatButton;

/// The migrations of the selected history in a row, with a handle at each end of the selection.
class TimelineStrip : public QWidget {
    Q_OBJECT

public:
    explicit TimelineStrip(Navigator &navigator);

    /// Good until the next event.
    TimelinePicture picture() const;
    /// The selection in words.
    QString valueText() const;
    void selectMigration(int migration);

    QSize sizeHint() const override;

protected:
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;

    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;
    void leaveEvent(QEvent *event) override;
    void wheelEvent(QWheelEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void contextMenuEvent(QContextMenuEvent *event) override;

private:
    enum class Grip { FirstHandle, LastHandle, Span, Elsewhere };
    /// A coalesced selection reaches the navigator no faster than the window can follow.
    enum class Pace { AtOnce, Coalesced };

    struct Drag {
        Grip grip = Grip::Elsewhere;
        QPointF start{};
        int migration = 0;
        /// From the pointer to the edge that it holds.
        double offset = 0;
        TimelineRange range{};
        Selection selection{};
        bool hasMoved = false;
    };

    bool isEmpty() const { return m_scale.count() == 0; }
    void refreshMarks();
    void followSelection();
    void setRange(const TimelineRange &range, Pace pace);
    void announceRange();
    void zoom(double factor, int migration);
    void showScale();
    QString toolTipAt(const QPointF &point) const;

    Grip gripAt(const QPointF &point) const;
    void hover(const QPointF &point);
    void dragTo(double x);
    TimelineRange shifted(const TimelineRange &range, int offset) const;
    std::optional<int> targetOf(const QKeyEvent &event) const;

    Navigator &m_navigator;
    TimelineMarks m_marks;
    TimelineScale m_scale;
    /// While `m_isAhead`, the navigator has not heard of it yet.
    TimelineRange m_range;
    bool m_isAhead = false;
    QTimer m_pause;
    std::optional<Drag> m_drag;
    int m_hovered = -1;
    FlatButton *m_zoomIn;
    FlatButton *m_zoomOut;
};

} // namespace migrascope
