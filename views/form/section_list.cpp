#include "views/form/section_list.h"

#include "views/form/action_bar.h"
#include "views/form/section_body.h"
#include "views/form/section_header.h"
#include "views/theme/colors.h"
#include "views/widgets/controls.h"

#include <QApplication>
#include <QKeyEvent>
#include <QScrollBar>

namespace migrascope {
namespace {

/// Tab follows the order in which widgets were made, unless it is told the order in which they stand.
void chainTabs(const QLayout &layout, QWidget *&previous)
{
    for (int i = 0; i < layout.count(); ++i) {
        QLayoutItem *item = layout.itemAt(i);
        QWidget *widget = item->widget();
        if (widget && widget->focusPolicy() & Qt::TabFocus)
            QWidget::setTabOrder(std::exchange(previous, widget), widget);
        if (const QLayout *inner = widget ? widget->layout() : item->layout())
            chainTabs(*inner, previous);
    }
}

} // namespace

SectionList::SectionList(FormSession &session)
    : m_session(session), m_column(new QVBoxLayout), m_actions(new ActionBar(0)), m_body(new SectionBody(session))
{
    setAccessibleName(tr("Form sections"));
    setFrameShape(NoFrame);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setBackgroundRole(QPalette::Base);
    setFocusPolicy(Qt::ClickFocus);
    auto *content = new QWidget;
    content->setLayout(m_column);
    content->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    content->installEventFilter(this);
    m_column->setContentsMargins({});
    m_column->setSpacing(0);
    m_column->addWidget(m_body);
    m_column->addStretch();
    m_actions->setParent(content);
    setWidget(content);
    content->setBackgroundRole(QPalette::Base);
    outlineControls();

    connect(m_actions, &ActionBar::triggered, this,
            [this](const QStringList &labels) { m_session.trigger({{m_session.current().section}, false, labels}); });
    connect(&session, &FormSession::currentMoved, this, &SectionList::revealCurrent);
    connect(&session, &FormSession::added, this, &SectionList::focusAdded);
}

void SectionList::refresh()
{
    const QPointer<QWidget> focus = widget()->isAncestorOf(QApplication::focusWidget()) ? focusWidget() : nullptr;
    const bool wasOnHeader = focus && !m_body->isAncestorOf(focus);
    // Whatever comes or goes above it, what the user works in stays where it is.
    const QPointer<QWidget> anchor = focus && !wasOnHeader ? focus.data() : nullptr;
    const int anchorTop = anchor ? anchor->mapTo(this, QPoint()).y() : 0;

    showHeaders();
    m_body->refresh();
    QWidget *previous = this;
    chainTabs(*m_column, previous);

    if (anchor && anchor->isVisible()) {
        layOutNow();
        verticalScrollBar()->setValue(verticalScrollBar()->value() + anchor->mapTo(this, QPoint()).y() - anchorTop);
    } else if (focus && !m_actions->isAncestorOf(QApplication::focusWidget())) {
        takeFocus();
    }
    widget()->update();
}

void SectionList::showHeaders()
{
    const QList<FormSection> &sections = m_session.form().sections;
    while (m_headers.size() < sections.size()) {
        auto *header = new SectionHeader;
        connect(header, &SectionHeader::clicked, this,
                [this, index = static_cast<int>(m_headers.size())] { open(index); });
        m_column->insertWidget(m_column->count() - 1, header);
        header->show();
        m_headers << header;
    }
    placeBody();
    while (m_headers.size() > sections.size()) {
        SectionHeader *header = m_headers.takeLast();
        m_column->removeWidget(header);
        header->hide();
        header->deleteLater();
    }
    for (int i = 0; i < sections.size(); ++i) {
        const Symbol problem = m_session.worstIn({i}).value_or(Notice{Symbol::None}).symbol;
        m_headers.at(i)->display(sections.at(i).title, problem, i == m_session.current().section);
    }
}

void SectionList::placeBody()
{
    const int section = m_session.current().section;
    SectionHeader *header = currentHeader();
    if (m_column->indexOf(m_body) != section + 1) {
        m_column->removeWidget(m_body);
        m_column->insertWidget(section + 1, m_body);
    }
    if (m_actions->parentWidget() != header) {
        if (QLayout *old = m_actions->parentWidget()->layout())
            old->removeWidget(m_actions);
        if (header)
            header->layout()->addWidget(m_actions);
        else
            m_actions->setParent(widget());
    }
    m_actions->setFormActions(header ? actionsAt(m_session.form(), {section}) : QList<FormAction>());
    m_actions->setVisible(header != nullptr);
}

void SectionList::open(int section)
{
    if (section < 0 || section >= m_headers.size())
        return;
    m_session.pointAt({section});
    takeFocus();
    revealCurrent();
}

void SectionList::takeFocus()
{
    (currentHeader() ? static_cast<QWidget *>(currentHeader()) : this)->setFocus();
}

void SectionList::layOutNow()
{
    // Each round reaches one level further out.
    for (int level = 0; level < 6; ++level)
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
}

void SectionList::revealCurrent()
{
    const SectionHeader *header = currentHeader();
    if (!header)
        return;
    layOutNow();
    // From the least to the most important, since not all may fit.
    if (m_body->isVisible())
        ensureVisible(0, m_body->geometry().bottom(), 0, 0);
    ensureVisible(0, header->geometry().bottom(), 0, 0);
    ensureVisible(0, header->y(), 0, 0);
    if (const QRect row = m_body->currentRowArea(); !row.isEmpty() && m_session.current().row > 0)
        ensureVisible(0, m_body->y() + row.center().y(), 0, row.height());
}

void SectionList::focusAdded(bool isRow)
{
    if (isRow)
        m_body->editCurrentRow();
    else if (!m_body->focusFirstField())
        takeFocus();
}

/// Fusion darkens the window's colour for a frame, which cannot be seen in the dark. Nothing else here has that colour.
void SectionList::outlineControls()
{
    QPalette own;
    if (isDark(palette()))
        own.setColor(QPalette::Window, outlineColor(palette()).lighter(140));
    widget()->setPalette(own);
}

void SectionList::changeEvent(QEvent *event)
{
    QScrollArea::changeEvent(event);
    if (event->type() == QEvent::PaletteChange && widget())
        outlineControls();
}

void SectionList::resizeEvent(QResizeEvent *event)
{
    QScrollArea::resizeEvent(event);
    // A notice that comes and goes beside it must not change the grid.
    m_body->setRoom(parentWidget()->height());
}

void SectionList::keyPressEvent(QKeyEvent *event)
{
    const bool isOnHeader = currentHeader() && currentHeader()->hasFocus();
    const int step = event->key() == Qt::Key_Up ? -1 : static_cast<int>(event->key() == Qt::Key_Down);
    if (isOnHeader && step != 0 && event->modifiers() & Qt::ControlModifier)
        m_actions->activate(step < 0 ? FormAction::Role::MoveUp : FormAction::Role::MoveDown);
    else if (isOnHeader && step != 0)
        open(m_session.current().section + step);
    else if (isOnHeader && event->key() == Qt::Key_Delete)
        m_actions->activate(FormAction::Role::Remove);
    else if (isOnHeader && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter))
        m_body->focusFirstField();
    else
        QScrollArea::keyPressEvent(event);
}

bool SectionList::eventFilter(QObject *watched, QEvent *event)
{
    if (watched == widget() && event->type() == QEvent::Paint && m_headers.isEmpty())
        paintEmptyText(widget(), m_session.form().emptyText);
    return QScrollArea::eventFilter(watched, event);
}

} // namespace migrascope
