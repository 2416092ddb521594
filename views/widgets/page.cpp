#include "views/widgets/page.h"

namespace migrascope {

Page::Page(Navigator &navigator)
    : m_navigator(navigator),
      m_title(new ElidedLabel(ElidedLabel::Style::Title)),
      m_subtitle(new ElidedLabel(ElidedLabel::Style::Muted))
{
    m_title->setObjectName(QStringLiteral("title"));
    m_subtitle->setObjectName(QStringLiteral("subtitle"));
    connect(&navigator, &Navigator::selectionChanged, this, [this] {
        if (isVisible())
            catchUp();
    });
}

void Page::arrange(const QList<QWidget *> &controls, const QList<Banner *> &banners, QWidget *body)
{
    auto *titles = new QVBoxLayout;
    titles->setSpacing(2);
    titles->addWidget(m_title);
    titles->addWidget(m_subtitle);

    auto *heading = new Bar;
    heading->setBackgroundRole(QPalette::Base);
    heading->setAutoFillBackground(true);
    heading->row()->setContentsMargins(12, 9, 8, 10);
    heading->row()->addLayout(titles, 1);
    for (QWidget *control : controls)
        heading->row()->addWidget(control, 0, Qt::AlignVCenter);

    QList<QWidget *> parts{heading};
    for (Banner *banner : banners) {
        parts << banner;
        connect(banner, &Banner::spanRequested, this, [this](const Span &span) {
            m_navigator.follow({Selection::of(m_displayed.outline), span}, page::source);
        });
    }
    stack(this, parts << body);
}

void Page::setHeading(const QString &title, const QString &subtitle)
{
    m_title->setText(title.simplified());
    m_subtitle->setText(subtitle.simplified());
}

void Page::catchUp()
{
    if (m_navigator.selection() == m_displayed)
        return;
    m_displayed = m_navigator.selection();
    if (m_displayed.outline)
        display(m_displayed);
}

void Page::showEvent(QShowEvent *event)
{
    catchUp();
    QWidget::showEvent(event);
}

} // namespace migrascope
