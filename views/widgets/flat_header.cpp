#include "views/widgets/flat_header.h"

#include "views/theme/colors.h"

#include <QPainter>

namespace migrascope {

FlatHeader::FlatHeader() : QHeaderView(Qt::Horizontal)
{
    setStretchLastSection(true);
    setMinimumSectionSize(40);
}

QSize FlatHeader::sectionSizeFromContents(int) const
{
    return {minimumSectionSize(), fontMetrics().height() + 10};
}

void FlatHeader::paintSection(QPainter *painter, const QRect &rect, int section) const
{
    painter->fillRect(rect, palette().base());
    painter->fillRect(rect.x(), rect.bottom(), rect.width(), 1, lineColor(palette()));
    if (section > 0)
        painter->fillRect(rect.x(), rect.y() + 5, 1, rect.height() - 11, lineColor(palette()));
    const QRect area = rect.adjusted(section == 0 ? 12 : 6, 0, -2, -1);
    const QString title = model()->headerData(section, Qt::Horizontal).toString();
    painter->setPen(colorOf(Tone::Neutral, palette()));
    painter->drawText(area, Qt::AlignVCenter, fontMetrics().elidedText(title, Qt::ElideRight, area.width()));
}

} // namespace migrascope
