#include "models/items/captions.h"
#include "models/source/tr.h"
#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/timeline/timeline_lanes.h"

#include <QPainter>

#include <array>
#include <cmath>

namespace migrascope::timeline {

namespace {

constexpr double narrowestNamedSlot = 100;
constexpr int longestSerialNumber = 6;
constexpr double narrowestSlotOfNamedTicks = 20;
constexpr int longestName = 260;
constexpr double namePadding = 5;
constexpr double nameIconSide = 12;

/// The line of names. What is written first keeps its place, and what would cover it is left out.
class NameLane {
public:
    NameLane(QPainter &painter, const TimelinePicture &picture)
        : m_painter(painter), m_scale(picture.scale), m_metrics(painter.fontMetrics())
    {
    }

    QString fitted(const QString &text, double width = longestName) const
    {
        return m_metrics.elidedText(text.simplified(), Qt::ElideRight, static_cast<int>(width));
    }

    double widthOf(const QString &text) const { return m_metrics.horizontalAdvance(text) + 2 * namePadding; }

    QRectF areaAround(double x, double width) const
    {
        const double left = std::min(x - width / 2, m_scale.right() + handleWidth - width);
        return {std::round(std::max(left, m_scale.left() - handleWidth)), namesTop, width, m_metrics.height() + 1.0};
    }

    bool take(const QRectF &area)
    {
        if (std::ranges::any_of(m_taken, [&](const QRectF &other) { return other.intersects(area); }))
            return false;
        m_taken << area;
        return true;
    }

    bool write(double x, const QString &text, const QColor &color, const QColor &ground = Qt::transparent)
    {
        const QRectF area = areaAround(x, widthOf(text));
        if (!take(area))
            return false;
        m_painter.setPen(Qt::NoPen);
        m_painter.setBrush(ground);
        m_painter.drawRoundedRect(area, 4, 4);
        m_painter.setPen(color);
        m_painter.drawText(area, Qt::AlignCenter, text);
        return true;
    }

private:
    QPainter &m_painter;
    const TimelineScale &m_scale;
    QFontMetrics m_metrics;
    QList<QRectF> m_taken;
};

/// A timestamp says less than the name, and would leave no room for it.
bool goesByName(const Migration &migration)
{
    return migration.id.size() > longestSerialNumber && migration.id.front().isDigit() && !migration.name.isEmpty();
}

/// 1, 2, 5, 10, 20 and so on.
int roundStrideFrom(double least)
{
    for (int power = 1;; power *= 10) {
        for (const int digit : {1, 2, 5}) {
            if (digit * power >= least)
                return digit * power;
        }
    }
}

void nameDatabase(QPainter &painter, NameLane &lane, const TimelinePicture &picture)
{
    const std::optional<int> edge = picture.marks.databaseEdge();
    if (!edge || *edge < picture.scale.begin() || *edge > picture.scale.end())
        return;
    const bool isDirty = picture.marks.isDirty();
    const QString name = lane.fitted(picture.marks.databaseName, longestName / 2.0);
    const QString text = isDirty ? Tr::tr("%1 (dirty)").arg(name) : name;
    const QRectF area = lane.areaAround(picture.scale.edgeX(*edge), lane.widthOf(text) + nameIconSide + 3);
    if (!lane.take(area))
        return;
    const Tone tone = isDirty ? Tone::Error : Tone::Good;
    painter.setPen(Qt::NoPen);
    painter.setBrush(tintOf(tone, picture.palette, 1.6));
    painter.drawRoundedRect(area, 4, 4);
    const QRectF icon(area.x() + namePadding, area.center().y() - nameIconSide / 2, nameIconSide, nameIconSide);
    iconNamed(QStringLiteral("database"), tone).paint(&painter, icon.toRect());
    painter.setPen(colorOf(tone, picture.palette));
    painter.drawText(area.adjusted(nameIconSide + 3, 0, 0, 0), Qt::AlignCenter, text);
}

} // namespace

QFont smallFont(QFont font)
{
    if (font.pointSizeF() > 0)
        font.setPointSizeF(font.pointSizeF() * 0.86);
    return font;
}

void paintNames(QPainter &painter, const TimelinePicture &picture)
{
    const TimelineScale &scale = picture.scale;
    const Outline &outline = *picture.marks.outline;
    const QPalette &palette = picture.palette;
    NameLane lane(painter, picture);
    if (picture.hovered >= 0) {
        lane.write(scale.middleX(picture.hovered), lane.fitted(labelOf(outline.migration(picture.hovered))),
                   palette.color(QPalette::Base), palette.color(QPalette::Text));
    }
    nameDatabase(painter, lane, picture);

    const auto idOf = [&](int i) {
        const Migration &migration = outline.migration(i);
        if (goesByName(migration) && scale.slotWidth() >= narrowestSlotOfNamedTicks)
            return lane.fitted(migration.name, narrowestNamedSlot);
        return lane.fitted(shortId(migration));
    };
    const auto name = [&](int i, const QColor &color) {
        const Migration &migration = outline.migration(i);
        const QString label = lane.fitted(goesByName(migration) ? migration.name : labelOf(migration),
                                          scale.slotWidth() - 2 * namePadding - 2);
        if (scale.slotWidth() < narrowestNamedSlot || !lane.write(scale.middleX(i), label, color))
            lane.write(scale.middleX(i), idOf(i), color);
    };
    for (const int end : {picture.range.moving, picture.range.anchor}) {
        if (end >= scale.begin() && end < scale.end())
            name(end, colorOf(Tone::Note, palette));
    }
    const double widest = std::max(lane.widthOf(idOf(scale.begin())), lane.widthOf(idOf(scale.end() - 1)));
    const int stride = scale.slotWidth() >= narrowestNamedSlot ? 1 : roundStrideFrom((widest + 12) / scale.slotWidth());
    for (int i = scale.begin(); i < scale.end(); ++i) {
        if (i == 0 || (i + 1) % stride == 0)
            name(i, colorOf(Tone::Neutral, palette));
    }
}

void paintKey(QPainter &painter, const TimelinePicture &picture)
{
    constexpr double left = 12;
    constexpr double side = 8;
    constexpr double pitch = (barsBottom - top) / 3;
    const auto write = [&](double middle, const QString &text, Tone tone) {
        const double textLeft = left + side + 6;
        const QRectF area(textLeft, middle - pitch, picture.scale.left() - handleWidth - 2 - textLeft, 2 * pitch);
        painter.setPen(colorOf(tone, picture.palette));
        painter.drawText(area, Qt::AlignVCenter,
                         painter.fontMetrics().elidedText(text, Qt::ElideLeft, static_cast<int>(area.width())));
    };
    const std::array shares{std::pair{Share::Changed, Tr::tr("changed")}, std::pair{Share::Added, Tr::tr("added")},
                            std::pair{Share::Removed, Tr::tr("removed")}};
    double middle = top + pitch / 2 + 1;
    for (const auto &[share, word] : shares) {
        const bool hangs = share == Share::Removed;
        if (hangs)
            painter.fillRect(QRectF(left - 1, middle - side / 2, side + 2, 1), colorOf(Tone::Neutral, picture.palette));
        paintShare(painter, QRectF(left, middle - side / 2, side, side).adjusted(0, hangs ? 2 : 0, 0, 0), share,
                   picture.palette);
        write(middle, word, Tone::Neutral);
        middle += pitch;
    }
    if (!picture.marks.touching.isEmpty()) {
        paintDiamond(painter, {left + side / 2, middle}, picture.palette);
        write(middle, picture.marks.objectName.simplified(), Tone::Renamed);
    }
}

} // namespace migrascope::timeline
