#include "views/widgets/banner.h"

#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/widgets/controls.h"
#include "views/widgets/plain_text.h"

#include <QPainter>

namespace migrascope {

namespace {

constexpr int bannerMargin = 12;
constexpr qsizetype longestNotice = 600;

} // namespace

Banner::Banner(Button button)
    : m_kind(button),
      m_label(plainLabel()),
      m_button(button == Button::Show ? new FlatButton({}, tr("Show in the source"))
                                      : new FlatButton(iconNamed(QStringLiteral("close")), tr("Dismiss")))
{
    m_label->setWordWrap(true);
    m_label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_label->setMinimumWidth(1);
    m_label->setContentsMargins(0, 4, 0, 4);
    if (button == Button::Show)
        m_button->setText(tr("Show"));

    auto *row = new QHBoxLayout(this);
    row->setContentsMargins(bannerMargin + iconSide + 8, 2, 8, 3);
    row->addWidget(m_label, 1);
    row->addWidget(m_button);
    connect(m_button, &QToolButton::clicked, this, [this] {
        if (m_kind == Button::Show)
            emit spanRequested(m_notice.span);
        else
            setNotice({});
    });
    hide();
}

void Banner::setNotice(const std::optional<Notice> &notice)
{
    m_notice = notice.value_or(Notice());
    m_label->setText(m_notice.text.size() > longestNotice ? m_notice.text.left(longestNotice) + u'…' : m_notice.text);
    setAccessibleName(m_notice.text);
    m_button->setVisible(m_kind == Button::Dismiss || m_notice.span.isValid());
    setVisible(notice.has_value());
    update();
}

void Banner::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    // Good news keeps quiet.
    if (m_notice.symbol != Symbol::Passed)
        painter.fillRect(rect(), tintOf(toneOf(m_notice.symbol), palette()));
    painter.fillRect(0, height() - 1, width(), 1, lineColor(palette()));
    paintIcon(painter, {bannerMargin, 0, iconSide, height() - 1}, iconOf(m_notice.symbol));
}

} // namespace migrascope
