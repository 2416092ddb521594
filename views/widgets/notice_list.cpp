#include "views/widgets/notice_list.h"

#include "views/theme/colors.h"
#include "views/theme/icons.h"

#include <QPainter>

namespace migrascope {
namespace {

constexpr int noticeIndent = iconSide + 6;
constexpr qsizetype mostNotices = 4;
constexpr qsizetype mostNoticeLetters = 400;

} // namespace

NoticeList::NoticeList()
{
    QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);
    hide();
}

void NoticeList::setNotices(const QList<Notice> &notices)
{
    const QString before = text();
    m_notices = notices.mid(0, mostNotices);
    for (Notice &notice : m_notices) {
        if (notice.text.size() > mostNoticeLetters)
            notice.text = notice.text.left(mostNoticeLetters) + u'…';
    }
    if (text() != before) {
        setAccessibleName(text());
        setVisible(!notices.isEmpty());
        updateGeometry();
    }
    update();
}

QString NoticeList::text() const
{
    QStringList lines;
    for (const Notice &notice : m_notices)
        lines << notice.text;
    return lines.join(u'\n');
}

int NoticeList::heightOf(const Notice &notice, int width) const
{
    const QRect area(0, 0, std::max(width - noticeIndent, noticeIndent), 0);
    return std::max(fontMetrics().boundingRect(area, Qt::TextWordWrap, notice.text).height(), iconSide) + 3;
}

int NoticeList::heightForWidth(int width) const
{
    int height = 0;
    for (const Notice &notice : m_notices)
        height += heightOf(notice, width);
    return height;
}

QSize NoticeList::sizeHint() const
{
    return {width(), heightForWidth(width())};
}

void NoticeList::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    int top = 0;
    for (const Notice &notice : std::as_const(m_notices)) {
        const int height = heightOf(notice, width());
        paintIcon(painter, {0, top, iconSide, std::max(fontMetrics().height(), iconSide)}, iconOf(notice.symbol));
        painter.setPen(colorOf(notice.symbol == Symbol::Note ? Tone::Neutral : toneOf(notice.symbol), palette()));
        painter.drawText(QRect(noticeIndent, top, width() - noticeIndent, height), Qt::TextWordWrap, notice.text);
        top += height;
    }
}

} // namespace migrascope
