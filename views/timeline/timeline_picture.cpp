#include "views/timeline/timeline_picture.h"

#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/timeline/timeline_lanes.h"

#include <QPainter>

#include <cmath>

namespace migrascope {

namespace timeline {

namespace {

constexpr double diamondReach = 5.5;

/// The migrations that get a problem's icon. Where two would collide, the graver is shown.
QList<int> shownProblems(const TimelinePicture &picture)
{
    QList<int> shown;
    const double reach = (problemSide + 1) / picture.scale.slotWidth();
    for (const Symbol symbol : {Symbol::Error, Symbol::Warning, Symbol::Note}) {
        for (int i = picture.scale.begin(); i < picture.scale.end(); ++i) {
            if (picture.marks.problemOf(i) != symbol)
                continue;
            const auto next = std::ranges::lower_bound(std::as_const(shown), i);
            if ((next == shown.cend() || *next - i >= reach) && (next == shown.cbegin() || i - *(next - 1) >= reach))
                shown.insert(next, i);
        }
    }
    return shown;
}

QRectF slotsArea(const TimelineScale &scale, int first, int last)
{
    const double left = std::round(std::max(scale.edgeX(first), scale.left()));
    const double right = std::round(std::min(scale.edgeX(last + 1), scale.right()));
    if (last < scale.begin() || first >= scale.end())
        return {};
    return {left, top - 1, std::max(right - left, 1.0), barsBottom - top + 2};
}

QRectF handleAt(const TimelineScale &scale, int edge, double offset)
{
    constexpr double height = 22;
    if (edge < scale.begin() || edge > scale.end())
        return {};
    return {std::round(scale.edgeX(edge)) + offset, (top + barsBottom - height) / 2 + 2, handleWidth, height};
}

/// With a database, it is thick where that has applied the migrations, and dashed where it has not.
void paintAxis(QPainter &painter, const TimelinePicture &picture)
{
    const TimelineScale &scale = picture.scale;
    const auto &states = picture.marks.states;
    const auto isApplied = [&](int i) { return !states.empty() && states[i] == database::MigrationState::Applied; };
    for (int begin = scale.begin(), end = begin; begin < scale.end(); begin = end) {
        while (end < scale.end() && isApplied(end) == isApplied(begin))
            ++end;
        QPen pen(colorOf(Tone::Good, picture.palette), 2, Qt::SolidLine, Qt::FlatCap);
        if (states.empty())
            pen.setColor(lineColor(picture.palette));
        else if (!isApplied(begin))
            pen = QPen(outlineColor(picture.palette), 2, Qt::DotLine, Qt::FlatCap);
        painter.setPen(pen);
        painter.drawLine(QPointF(scale.edgeX(begin), axisY), QPointF(scale.edgeX(end), axisY));
    }
}

void paintDatabasePin(QPainter &painter, const TimelinePicture &picture)
{
    const std::optional<int> edge = picture.marks.databaseEdge();
    if (!edge || *edge < picture.scale.begin() || *edge > picture.scale.end())
        return;
    const double x = std::round(picture.scale.edgeX(*edge));
    painter.setPen(QPen(colorOf(picture.marks.isDirty() ? Tone::Error : Tone::Good, picture.palette), 2));
    painter.drawLine(QPointF(x, axisY), QPointF(x, namesTop - 1));
    painter.setBrush(picture.palette.base());
    painter.drawEllipse(QPointF(x, axisY), 3, 3);
}

void paintHandle(QPainter &painter, const QRectF &area, bool isActive, const QPalette &palette)
{
    if (area.isNull())
        return;
    const QColor accent = palette.color(QPalette::Active, QPalette::Highlight);
    if (isActive) {
        painter.setPen(QPen(accent, 1));
        painter.setBrush(palette.base());
        painter.drawRoundedRect(area.adjusted(-1.5, -1.5, 1.5, 1.5), 4.5, 4.5);
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(accent);
    painter.drawRoundedRect(area, 3, 3);
    painter.fillRect(QRectF(area.center().x() - 0.5, area.center().y() - 5, 1, 10),
                     palette.color(QPalette::Active, QPalette::HighlightedText));
}

/// Which part of the history is in sight.
void paintZoomedPart(QPainter &painter, const TimelinePicture &picture)
{
    const TimelineScale &scale = picture.scale;
    const double width = scale.right() - scale.left();
    const QRectF track(scale.left(), TimelinePicture::heightFor(picture.font) - 3, width, 2);
    const double length = std::max(width * (scale.end() - scale.begin()) / scale.count(), 12.0);
    const double share = 1.0 * scale.begin() / (scale.count() - scale.end() + scale.begin());
    painter.fillRect(track, lineColor(picture.palette));
    painter.fillRect(QRectF(track.x() + share * (width - length), track.y(), length, track.height()),
                     colorOf(Tone::Neutral, picture.palette));
}

} // namespace

void paintDiamond(QPainter &painter, const QPointF &middle, const QPalette &palette)
{
    const QPointF across(diamondReach, 0);
    const QPointF down(0, diamondReach);
    painter.setPen(QPen(palette.base(), 1.2));
    painter.setBrush(colorOf(Tone::Renamed, palette));
    painter.drawPolygon(QPolygonF({middle - across, middle - down, middle + across, middle + down}));
}

} // namespace timeline

int TimelinePicture::heightFor(const QFont &font)
{
    return static_cast<int>(timeline::namesTop) + QFontMetrics(timeline::smallFont(font)).height() + 5;
}

int TimelinePicture::keyWidthFor(const QFont &font)
{
    return 38 + 13 * QFontMetrics(timeline::smallFont(font)).horizontalAdvance(u'x');
}

QRectF TimelinePicture::firstHandle() const
{
    return timeline::handleAt(scale, range.first(), 1 - timeline::handleWidth);
}

QRectF TimelinePicture::lastHandle() const
{
    return timeline::handleAt(scale, range.last() + 1, -1);
}

int TimelinePicture::migrationAt(const QPointF &point) const
{
    using namespace timeline;
    int found = std::clamp(scale.migrationAt(point.x()), scale.begin(), scale.end() - 1);
    double nearest = problemSide / 2;
    const bool isOnAxis = std::abs(point.y() - axisY) <= diamondReach;
    for (const int marked : point.y() < barsTop ? shownProblems(*this) : isOnAxis ? marks.touching : QList<int>()) {
        if (const double distance = std::abs(scale.middleX(marked) - point.x()); distance < nearest) {
            nearest = distance;
            found = marked;
        }
    }
    return found;
}

void TimelinePicture::paint(QPainter &painter) const
{
    using namespace timeline;
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(smallFont(font));
    if (hovered >= 0)
        painter.fillRect(slotsArea(scale, hovered, hovered),
                         scale.binSize() > 1 ? outlineColor(palette) : tintOf(Tone::Neutral, palette, 1.2));
    if (const QRectF span = slotsArea(scale, range.first(), range.last()); !span.isNull()) {
        painter.setPen(QPen(palette.color(QPalette::Active, QPalette::Highlight), 1));
        QColor tint = selectionTint(palette, hasFocus);
        tint.setAlphaF(tint.alphaF() * 0.6F);
        painter.setBrush(tint);
        painter.drawRoundedRect(span.adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
    }
    paintAxis(painter, *this);
    paintBars(painter, *this);
    for (const int i : shownProblems(*this)) {
        const QRectF area(scale.middleX(i) - problemSide / 2, top + 1, problemSide, problemSide);
        iconOf(marks.problemOf(i)).paint(&painter, area.toRect());
    }
    paintDatabasePin(painter, *this);
    for (const int i : marks.touching) {
        if (i >= scale.begin() && i < scale.end())
            paintDiamond(painter, {scale.middleX(i), axisY}, palette);
    }
    paintHandle(painter, firstHandle(), hasFocus && range.moving < range.anchor, palette);
    paintHandle(painter, lastHandle(), hasFocus && range.moving >= range.anchor, palette);
    paintNames(painter, *this);
    paintKey(painter, *this);
    if (scale.isZoomed())
        paintZoomedPart(painter, *this);
}

} // namespace migrascope
