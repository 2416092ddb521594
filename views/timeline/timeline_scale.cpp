#include "views/timeline/timeline_scale.h"

#include <algorithm>
#include <cmath>

namespace migrascope {

namespace {

constexpr double narrowestBin = 6;
constexpr double slotWidthZoomedIn = 36;

} // namespace

void TimelineScale::setCount(int count)
{
    m_shown = isZoomed() ? std::min(m_shown, count) : count;
    m_count = count;
    scrollBy(0);
}

void TimelineScale::setExtent(double left, double width)
{
    m_left = left;
    m_width = std::max(width, 1.0);
}

double TimelineScale::slotWidth() const
{
    return m_width / std::max(m_shown, 1);
}

int TimelineScale::migrationAt(double x) const
{
    return std::clamp(m_begin + static_cast<int>(std::floor((x - m_left) / slotWidth())), 0, std::max(m_count - 1, 0));
}

int TimelineScale::edgeNear(double x) const
{
    return std::clamp(m_begin + static_cast<int>(std::lround((x - m_left) / slotWidth())), 0, m_count);
}

int TimelineScale::binSize() const
{
    return static_cast<int>(std::ceil(narrowestBin / slotWidth()));
}

int TimelineScale::fewestShown() const
{
    return std::min(m_count, std::max(static_cast<int>(m_width / slotWidthZoomedIn), 4));
}

void TimelineScale::zoom(double factor, int migration)
{
    if (m_count == 0)
        return;
    const bool isInSight = migration >= begin() && migration < end();
    const double share = isInSight ? (migration + 0.5 - m_begin) / m_shown : 0.5;
    const double wanted = factor > 1 ? std::floor(m_shown / factor) : std::ceil(m_shown / factor);
    m_shown = static_cast<int>(std::clamp<double>(wanted, fewestShown(), m_count));
    m_begin = migration - static_cast<int>(share * m_shown);
    scrollBy(0);
}

void TimelineScale::showAll()
{
    m_begin = 0;
    m_shown = m_count;
}

void TimelineScale::scrollBy(int migrations)
{
    m_begin = std::clamp(m_begin + migrations, 0, m_count - m_shown);
}

void TimelineScale::reveal(int migration)
{
    if (migration < begin())
        scrollBy(migration - begin());
    else if (migration >= end())
        scrollBy(migration - end() + 1);
}

} // namespace migrascope
