#include "views/changes/ddl_panel.h"

#include "views/theme/icons.h"
#include "views/widgets/controls.h"
#include "views/widgets/plain_text.h"

namespace migrascope {

DdlPanel::DdlPanel()
    : m_view(new DdlView),
      m_before(new ElidedLabel(ElidedLabel::Style::Muted)),
      m_after(new ElidedLabel(ElidedLabel::Style::Muted)),
      m_position(new ElidedLabel(ElidedLabel::Style::Muted)),
      m_previous(new FlatButton(iconNamed(QStringLiteral("chevron-up")), tr("Previous change"))),
      m_next(new FlatButton(iconNamed(QStringLiteral("chevron-down")), tr("Next change")))
{
    m_before->setObjectName(QStringLiteral("beforeName"));
    m_after->setObjectName(QStringLiteral("afterName"));
    m_position->setObjectName(QStringLiteral("changePosition"));
    m_previous->setToolTip(tr("Previous change (Shift+F7 or P)"));
    m_next->setToolTip(tr("Next change (F7 or N)"));
    m_before->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_after->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto *bar = new Bar;
    bar->setBackgroundRole(QPalette::Base);
    bar->setAutoFillBackground(true);
    bar->row()->setContentsMargins(12, 0, 8, 1);
    bar->row()->setSpacing(0);
    bar->row()->addWidget(m_before, 1000);
    bar->row()->addSpacing(12);
    bar->row()->addWidget(m_after, 1);
    bar->row()->addWidget(m_position);
    bar->row()->addSpacing(8);
    bar->row()->addWidget(m_previous);
    bar->row()->addWidget(m_next);
    stack(this, {bar, m_view});
    setFocusProxy(m_view);

    connect(m_previous, &QToolButton::clicked, m_view, [this] { m_view->goToChange(-1); });
    connect(m_next, &QToolButton::clicked, m_view, [this] { m_view->goToChange(1); });
    connect(m_view, &DdlView::moved, this, &DdlPanel::followView);
}

void DdlPanel::setSideNames(const QString &before, const QString &after)
{
    m_before->setText(before.simplified());
    m_after->setText(after.simplified());
}

void DdlPanel::followView()
{
    const auto count = std::ssize(m_view->listing().changes());
    const int number = m_view->changeNumber();
    m_position->setText(number == 0 ? QString() : tr("%L1 of %L2").arg(number).arg(count));
    m_previous->setEnabled(count > 0);
    m_next->setEnabled(count > 0);
    // Not a fixed width, which would keep the window from shrinking.
    m_before->setMaximumWidth(std::max(m_view->middle() - 12, 0));
}

} // namespace migrascope
