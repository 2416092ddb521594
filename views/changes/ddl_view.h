#pragma once

#include "views/changes/ddl_colors.h"
#include "views/changes/ddl_geometry.h"

#include <QAbstractScrollArea>

namespace migrascope {

/// Definitions before beside after, under one scroll bar. Whole lines are selected, on one side at a time.
class DdlView : public QAbstractScrollArea {
    Q_OBJECT

public:
    DdlView();

    /// Starts again at the top, with nothing selected.
    void setListing(DdlListing listing, const std::array<std::optional<Dialect>, 2> &dialects);
    void setEmptyText(const QString &text);
    QString emptyText() const { return m_emptyText; }

    const DdlListing &listing() const { return m_listing; }
    /// -1 for none.
    int current() const { return m_current; }
    ObjectId currentObject() const { return m_current < 0 ? 0 : m_listing.objectAt(m_current, m_side); }
    /// In the viewport.
    QRect areaOf(int entry, int side) const;
    int middle() const { return m_geometry.middle(); }

    /// How many changes start at or before the current entry.
    int changeNumber() const;
    /// The next (1) or previous (-1), and round again at either end.
    void goToChange(int offset);

signals:
    /// The current entry, the entries or the widths of the sides have changed.
    void moved();
    void followed(const migrascope::Link &link);

protected:
    bool viewportEvent(QEvent *event) override;
    void changeEvent(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;
    void contextMenuEvent(QContextMenuEvent *event) override;

private:
    /// What a single click does.
    enum class Target { None, Toggle, Link };

    void layOut();
    int scrolled() const;
    /// The heading of the object at the top stays in sight, until the next one pushes it out.
    QRect pinnedHeadingArea() const;
    int entryAt(const QPoint &point) const;
    int sideAt(const QPoint &point) const;
    Target targetAt(const QPoint &point) const;
    std::optional<int> entryAfterKey(int key) const;

    void moveTo(int entry, bool extendsSelection = false);
    void toggle(int entry);
    void setAllFoldsOpen(bool areOpen);
    void followCurrent();
    void copySelection() const;

    DdlListing m_listing;
    DdlGeometry m_geometry;
    DdlColors m_colors;
    std::array<std::optional<Dialect>, 2> m_dialects;
    QString m_emptyText;
    int m_current = -1;
    int m_anchor = -1;
    int m_side = afterSide;
    Target m_pressed = Target::None;
};

} // namespace migrascope
