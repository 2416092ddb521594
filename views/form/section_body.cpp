#include "views/form/section_body.h"

#include "views/form/action_bar.h"
#include "views/form/field_list.h"
#include "views/form/grid_view.h"
#include "views/widgets/notice_list.h"
#include "views/widgets/plain_text.h"

#include <QBoxLayout>
#include <QMenu>
#include <QShortcut>

namespace migrascope {

SectionBody::SectionBody(FormSession &session)
    : m_session(session),
      m_note(plainLabel()),
      m_notices(new NoticeList),
      m_fields(new FieldList(session, FieldList::Owner::Section)),
      m_grid(new GridView(session)),
      m_gridActions(new ActionBar(1)),
      m_rowName(new ElidedLabel(ElidedLabel::Style::Strong)),
      m_rowActions(new ActionBar(0)),
      m_rowNotices(new NoticeList),
      m_details(new FieldList(session, FieldList::Owner::Row)),
      m_gridPart(createGridPart())
{
    m_note->setWordWrap(true);
    m_note->setMinimumWidth(1);
    m_note->setForegroundRole(QPalette::PlaceholderText);
    auto *column = new QVBoxLayout(this);
    column->setContentsMargins(12, 8, 10, 12);
    column->setSpacing(8);
    for (QWidget *part : std::initializer_list<QWidget *>{m_note, m_notices, m_fields, m_gridPart})
        column->addWidget(part);

    connect(m_gridActions, &ActionBar::triggered, this,
            [this](const QStringList &labels) { m_session.trigger({{m_session.current().section}, true, labels}); });
    connect(m_rowActions, &ActionBar::triggered, this,
            [this](const QStringList &labels) { m_session.trigger({m_session.current(), false, labels}); });
    addGridKeys();
}

QWidget *SectionBody::createGridPart()
{
    auto *buttons = new QHBoxLayout;
    buttons->addWidget(m_rowName, 1);
    buttons->addWidget(m_rowActions);
    buttons->addWidget(m_gridActions);
    m_rowName->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto *part = new QWidget;
    auto *column = new QVBoxLayout(part);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(m_grid);
    column->addLayout(buttons);
    column->addWidget(m_rowNotices);
    column->addWidget(m_details);
    return part;
}

void SectionBody::addGridKeys()
{
    const auto bind = [this](const QKeySequence &keys, ActionBar *bar, FormAction::Role role) {
        new QShortcut(keys, m_grid, bar, [bar, role] { bar->activate(role); }, Qt::WidgetShortcut);
    };
    bind(Qt::Key_Insert, m_gridActions, FormAction::Role::Add);
    bind(Qt::Key_Delete, m_rowActions, FormAction::Role::Remove);
    bind(Qt::CTRL | Qt::Key_Up, m_rowActions, FormAction::Role::MoveUp);
    bind(Qt::CTRL | Qt::Key_Down, m_rowActions, FormAction::Role::MoveDown);

    m_grid->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(m_grid, &QWidget::customContextMenuRequested, this, [this](const QPoint &position) {
        auto *menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        m_gridActions->addTo(*menu);
        menu->addSeparator();
        m_rowActions->addTo(*menu);
        menu->popup(m_grid->viewport()->mapToGlobal(position));
    });
}

void SectionBody::refresh()
{
    const Form &form = m_session.form();
    const FormAddress current = m_session.current();
    const FormSection *section = sectionAt(form, current);
    m_note->setText(section ? section->note : QString());
    m_note->setVisible(!m_note->text().isEmpty());
    m_notices->setNotices(m_session.loaded()->problems.value({current.section}));
    m_fields->refresh();
    m_grid->refresh();
    m_gridActions->setFormActions(section ? actionsAt(form, current, true) : QList<FormAction>());
    m_rowActions->setFormActions(current.row >= 0 ? actionsAt(form, current) : QList<FormAction>());
    m_rowName->setText(m_session.stateOf({current.section, current.row, 0}).field.value.simplified());
    m_rowNotices->setNotices(noticesOfCurrentRow());
    m_details->refresh();
    m_gridPart->setVisible(section && section->grid);
    setVisible(section &&
               (section->grid || !section->fields.isEmpty() || !section->note.isEmpty() || !m_notices->isHidden()));
}

QList<Notice> SectionBody::noticesOfCurrentRow() const
{
    const FormAddress address = m_session.current();
    const FormRow *row = rowAt(m_session.form(), address);
    if (!row)
        return {};
    QList<Notice> notices;
    for (int column = 0; column < row->cells.size(); ++column)
        notices << m_session.stateOf({address.section, address.row, column}).notices;
    return notices + m_session.loaded()->problems.value(address);
}

bool SectionBody::focusFirstField()
{
    if (m_fields->focusFirstField())
        return true;
    if (m_session.current().row >= 0)
        editCurrentRow();
    return m_session.current().row >= 0;
}

void SectionBody::editCurrentRow()
{
    m_grid->editCurrentRow();
}

void SectionBody::setRoom(int height)
{
    m_grid->setRoom(height);
}

QRect SectionBody::currentRowArea() const
{
    const QRect cell = m_grid->visualRect(m_grid->currentIndex());
    return cell.isEmpty() ? QRect() : cell.translated(m_grid->viewport()->mapTo(this, QPoint()));
}

} // namespace migrascope
