#include "views/theme/colors.h"
#include "views/timeline/timeline_lanes.h"

#include <QPainter>

#include <cmath>

namespace migrascope::timeline {

namespace {

constexpr double widestBar = 22;
constexpr double thinnestShare = 2;
/// So that a history of single changes does not look like one of large ones.
constexpr int leastFullBar = 6;

struct Bin {
    int begin = 0;
    int end = 0;
    ChangeCounts changes{};
};

/// They start at multiples of their size, so that scrolling does not reshape them.
std::vector<Bin> binsOf(const Outline &outline, const TimelineScale &scale)
{
    std::vector<Bin> bins;
    const int size = scale.binSize();
    for (int start = scale.begin() / size * size; start < scale.end(); start += size) {
        Bin bin{std::max(start, scale.begin()), std::min(start + size, scale.end())};
        for (int i = bin.begin; i < bin.end; ++i) {
            const ChangeCounts &changes = outline.entry(i).changes;
            bin.changes.added += changes.added;
            bin.changes.changed += changes.changed;
            bin.changes.removed += changes.removed;
        }
        bins.push_back(bin);
    }
    return bins;
}

/// By the logarithm, as one first migration is often larger than all others together.
double barHeight(int count, int most, double room)
{
    return count == 0 ? 0 : std::max(std::round(room * std::log1p(count) / std::log1p(most)), thinnestShare);
}

} // namespace

void paintShare(QPainter &painter, const QRectF &area, Share share, const QPalette &palette)
{
    if (area.height() <= 0)
        return;
    const Tone tone = share == Share::Added ? Tone::Good : share == Share::Changed ? Tone::Altered : Tone::Removed;
    const QColor base = palette.color(QPalette::Base);
    const QColor color = mix(base, colorOf(tone, palette), 0.85);
    const double radius = area.width() > 5 ? 1.5 : 0;
    if (share == Share::Changed) {
        painter.setPen(color);
        painter.setBrush(mix(base, color, 0.25));
        painter.drawRoundedRect(area.adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    } else {
        painter.setPen(Qt::NoPen);
        painter.setBrush(color);
        painter.drawRoundedRect(area, radius, radius);
    }
}

void paintBars(QPainter &painter, const TimelinePicture &picture)
{
    const TimelineScale &scale = picture.scale;
    const std::vector<Bin> bins = binsOf(*picture.marks.outline, scale);
    int most = leastFullBar;
    for (const Bin &bin : bins)
        most = std::max({most, bin.changes.added + bin.changes.changed, bin.changes.removed});

    const double floor = axisY - 2;
    const double room = floor - barsTop;
    const double pitch = scale.binSize() * scale.slotWidth();
    const double width = std::min(std::floor(pitch * 0.72), widestBar);
    for (const Bin &bin : bins) {
        const double left = std::round((scale.edgeX(bin.begin) + scale.edgeX(bin.end) - width) / 2);
        const auto &[added, changed, removed] = bin.changes;
        const double whole = barHeight(added + changed, most, room);
        double lower = added > 0 ? whole : 0;
        if (added > 0 && changed > 0)
            lower = std::max(std::round(whole * added / (added + changed)), thinnestShare);
        const double upper = changed > 0 ? std::max(whole - lower, thinnestShare + 1) : 0;
        const double below = barHeight(removed, most, barsBottom - axisY - 1);

        const bool isSelected = bin.end > picture.range.first() && bin.begin <= picture.range.last();
        painter.setOpacity(isSelected ? 1 : 0.62);
        paintShare(painter, {left, floor - lower, width, lower}, Share::Added, picture.palette);
        paintShare(painter, {left, floor - lower - upper, width, upper}, Share::Changed, picture.palette);
        paintShare(painter, {left, axisY + 2, width, below}, Share::Removed, picture.palette);
        if (whole + below == 0)
            painter.fillRect(QRectF(left, floor - 1, width, 1), colorOf(Tone::Neutral, picture.palette));
    }
    painter.setOpacity(1);
}

} // namespace migrascope::timeline
