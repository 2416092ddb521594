#include "views/changes/ddl_view.h"

#include "views/changes/ddl_painter.h"
#include "views/widgets/controls.h"

#include <QScrollBar>

#include <algorithm>

namespace migrascope {

DdlView::DdlView()
{
    setAccessibleName(tr("Side-by-side DDL"));
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    viewport()->setMouseTracking(true);
}

void DdlView::setListing(DdlListing listing, const std::array<std::optional<Dialect>, 2> &dialects)
{
    m_listing = std::move(listing);
    m_dialects = dialects;
    m_colors.reset(dialects, palette());
    m_current = -1;
    m_anchor = -1;
    layOut();
    verticalScrollBar()->setValue(0);
}

void DdlView::setEmptyText(const QString &text)
{
    m_emptyText = text;
    viewport()->update();
}

void DdlView::layOut()
{
    m_geometry = DdlGeometry(m_listing, font(), viewport()->width());
    verticalScrollBar()->setRange(0, std::max(m_geometry.height() - viewport()->height(), 0));
    verticalScrollBar()->setSingleStep(m_geometry.lineHeight());
    verticalScrollBar()->setPageStep(std::max(viewport()->height() - m_geometry.headingHeight(), 1));
    viewport()->update();
    emit moved();
}

int DdlView::scrolled() const
{
    return verticalScrollBar()->value();
}

QRect DdlView::areaOf(int entry, int side) const
{
    const QRect area = m_geometry.areaOf(entry).translated(0, -scrolled());
    return m_listing.rowAt(entry) ? m_geometry.sideOf(area, side) : area;
}

QRect DdlView::pinnedHeadingArea() const
{
    const int height = m_geometry.headingHeight();
    const int below = m_geometry.entryAt(scrolled() + height - 1);
    const int next = m_listing.headingOf(below);
    const bool isPushed = next > m_geometry.entryAt(scrolled());
    return {0, isPushed ? areaOf(next, m_side).y() - height : 0, m_geometry.width(), height};
}

int DdlView::entryAt(const QPoint &point) const
{
    if (m_listing.size() == 0 || point.y() + scrolled() >= m_geometry.height())
        return -1;
    if (pinnedHeadingArea().contains(point))
        return m_listing.headingOf(m_geometry.entryAt(scrolled()));
    return m_geometry.entryAt(point.y() + scrolled());
}

void DdlView::moveTo(int entry, bool extendsSelection)
{
    m_current = std::clamp(entry, 0, m_listing.size() - 1);
    if (!extendsSelection || m_anchor < 0)
        m_anchor = m_current;
    const QRect area = m_geometry.areaOf(m_current);
    const int latest = area.y() - (m_listing.headingOf(m_current) == m_current ? 0 : m_geometry.headingHeight());
    const int earliest = area.y() + area.height() - viewport()->height();
    // A line that is higher than the view may stand anywhere across it.
    verticalScrollBar()->setValue(std::clamp(scrolled(), std::min(earliest, latest), std::max(earliest, latest)));
    setAccessibleDescription(m_listing.describe(m_current));
    viewport()->update();
    emit moved();
}

int DdlView::changeNumber() const
{
    return static_cast<int>(std::ranges::upper_bound(m_listing.changes(), m_current) - m_listing.changes().begin());
}

void DdlView::goToChange(int offset)
{
    const std::vector<int> &changes = m_listing.changes();
    if (changes.empty())
        return;
    const int count = static_cast<int>(changes.size());
    const int earlier = static_cast<int>(std::ranges::lower_bound(changes, m_current) - changes.begin());
    const int entry = changes[(offset > 0 ? changeNumber() : earlier + count - 1) % count];
    if (const DdlRow *row = m_listing.rowAt(entry))
        m_side = row->sides[afterSide].number > 0 ? afterSide : beforeSide;
    const int top = areaOf(entry, m_side).y();
    if (top < m_geometry.headingHeight() || top > viewport()->height() * 2 / 3)
        verticalScrollBar()->setValue(scrolled() + top - viewport()->height() / 4);
    moveTo(entry);
}

void DdlView::toggle(int entry)
{
    m_listing.toggle(entry);
    m_current = entry;
    layOut();
    moveTo(entry);
}

void DdlView::setAllFoldsOpen(bool areOpen)
{
    const DdlEntry was = m_listing.at(std::max(m_current, 0));
    m_listing.setAllFoldsOpen(areOpen);
    m_current = 0;
    for (int entry = 0; entry < m_listing.size(); ++entry) {
        const DdlEntry &one = m_listing.at(entry);
        if (one.kind != DdlEntry::Kind::Problem && std::pair(one.pair, one.row) <= std::pair(was.pair, was.row))
            m_current = entry;
    }
    layOut();
    moveTo(m_current);
}

void DdlView::changeEvent(QEvent *event)
{
    if (event->type() == QEvent::PaletteChange)
        m_colors.reset(m_dialects, palette());
    else if (event->type() == QEvent::FontChange)
        layOut();
    QAbstractScrollArea::changeEvent(event);
}

void DdlView::resizeEvent(QResizeEvent *)
{
    const int top = m_listing.size() > 0 ? m_geometry.entryAt(scrolled()) : -1;
    const int hidden = top < 0 ? 0 : scrolled() - m_geometry.areaOf(top).y();
    layOut();
    if (top >= 0)
        verticalScrollBar()->setValue(m_geometry.areaOf(top).y() + hidden);
}

void DdlView::paintEvent(QPaintEvent *)
{
    if (m_listing.size() == 0) {
        paintEmptyText(viewport(), m_emptyText);
        return;
    }
    DdlPainter painter(*viewport(), m_listing, m_geometry, m_colors);
    const auto paint = [&](int entry, const QRect &area) {
        painter.paint(entry, area);
        if (entry >= std::min(m_anchor, m_current) && entry <= std::max(m_anchor, m_current)) {
            painter.paintSelection(m_listing.rowAt(entry) ? m_geometry.sideOf(area, m_side) : area, hasFocus(),
                                   entry == m_current);
        }
    };
    const int first = m_geometry.entryAt(scrolled());
    const int last = m_geometry.entryAt(scrolled() + viewport()->height());
    for (int entry = first; entry <= last; ++entry)
        paint(entry, m_geometry.areaOf(entry).translated(0, -scrolled()));
    paint(m_listing.headingOf(first), pinnedHeadingArea());
}

} // namespace migrascope
