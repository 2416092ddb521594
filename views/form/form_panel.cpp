#include "views/form/form_panel.h"

#include "views/form/action_bar.h"
#include "views/form/preview_pane.h"
#include "views/form/section_list.h"
#include "views/widgets/banner.h"
#include "views/widgets/controls.h"

#include <QApplication>
#include <QKeyEvent>

namespace migrascope {

FormPanel::FormPanel(Navigator &navigator, Drafts &drafts)
    : m_session(navigator, drafts),
      m_obstacle(new Banner),
      m_bar(new Bar),
      m_actions(new ActionBar(2)),
      m_sections(new SectionList(m_session)),
      m_previews(new PreviewPane)
{
    setAccessibleName(tr("Form"));
    setMinimumWidth(300);
    m_bar->layout()->setContentsMargins(4, 2, 6, 3);
    m_bar->layout()->addWidget(m_actions);
    m_bar->layout()->setAlignment(m_actions, Qt::AlignLeft);
    // The notice comes and goes as the user types. Below the sections, it does not push them about.
    auto *upper = new QWidget;
    QVBoxLayout *column = stack(upper, {m_sections});
    column->addWidget(m_obstacle);
    auto *parts = new Splitter(Qt::Vertical, {upper, m_previews});
    parts->setObjectName(QStringLiteral("formSplitter"));
    parts->setSizes({680, 320});
    stack(this, {m_bar, parts});

    connect(m_previews, &PreviewPane::roomWanted, parts, [parts, usual = parts->sizes()](bool isWanted) mutable {
        if (isWanted)
            usual = parts->sizes();
        parts->setSizes(isWanted ? QList<int>{3000, 7000} : usual);
    });
    connect(&m_session, &FormSession::changed, this, &FormPanel::refresh);
    connect(&m_session, &FormSession::spanPointed, this, &FormPanel::spanPointed);
    connect(m_obstacle, &Banner::spanRequested, this, &FormPanel::spanPointed);
    connect(m_actions, &ActionBar::triggered, this,
            [this](const QStringList &labels) { m_session.trigger({.labels = labels}); });
    connect(qApp, &QApplication::focusChanged, this, &FormPanel::watchFocus);
}

FormPanel::~FormPanel()
{
    // The widgets refer to the session, so they must go first.
    m_session.disconnect();
    disconnect(qApp, nullptr, this, nullptr);
    delete m_sections;
}

void FormPanel::setPoint(const EditPoint &point)
{
    // The form's own edits move the text cursor too.
    m_session.setPoint(point, !isAncestorOf(window()->focusWidget()));
}

bool FormPanel::isSettled() const
{
    return m_session.isSettled() && m_previews->isSettled();
}

void FormPanel::takeFocus()
{
    m_sections->takeFocus();
}

QSize FormPanel::sizeHint() const
{
    return {400, 500};
}

void FormPanel::refresh()
{
    const std::optional<Notice> &obstacle = m_session.obstacle();
    std::optional<Notice> notice;
    if (obstacle)
        notice = {Symbol::Warning, tr("The form waits until the text is mended. %1.").arg(obstacle->text),
                  obstacle->span};
    m_obstacle->setNotice(notice);
    m_actions->setFormActions(m_session.form().actions);
    m_bar->setVisible(!m_session.form().actions.isEmpty());
    m_sections->refresh();
    // The list itself keeps the focus, so that undo still works.
    if (obstacle && m_sections->isAncestorOf(QApplication::focusWidget()))
        m_sections->setFocus();
    m_sections->widget()->setEnabled(!obstacle);
    m_actions->setEnabled(!obstacle);
    if (std::exchange(m_previewed, m_session.loaded()).lock() != m_session.loaded())
        m_previews->setForm(m_session.form());
    m_previews->setStale(obstacle.has_value());
    if (std::exchange(m_hasForm, m_session.hasForm()) != m_session.hasForm())
        emit hasFormChanged();
}

void FormPanel::watchFocus(QWidget *old, QWidget *now)
{
    if (old)
        old->removeEventFilter(this);
    if (now && (m_sections->isAncestorOf(now) || m_bar->isAncestorOf(now)))
        now->installEventFilter(this);
}

/// Undo and redo are those of the text, whichever field has the focus.
bool FormPanel::eventFilter(QObject *watched, QEvent *event)
{
    if (event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride)
        return QWidget::eventFilter(watched, event);
    const auto *key = static_cast<QKeyEvent *>(event);
    const bool isRedo = key->matches(QKeySequence::Redo) ||
                        key->keyCombination() == (Qt::CTRL | Qt::SHIFT | Qt::Key_Z) ||
                        key->keyCombination() == (Qt::CTRL | Qt::Key_Y);
    if (!isRedo && !key->matches(QKeySequence::Undo))
        return false;
    event->accept();
    if (event->type() == QEvent::KeyPress && isRedo)
        m_session.redo();
    else if (event->type() == QEvent::KeyPress)
        m_session.undo();
    return true;
}

} // namespace migrascope
