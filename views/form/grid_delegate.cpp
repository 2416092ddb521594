#include "views/form/grid_delegate.h"

#include "views/form/field_control.h"
#include "views/theme/colors.h"
#include "views/theme/icons.h"

#include <QAbstractItemView>
#include <QApplication>

#include <QKeyEvent>
#include <QPainter>

namespace migrascope {
namespace {

constexpr int depthIndent = 14;
constexpr int deepestIndent = 6;

} // namespace

GridDelegate::GridDelegate(FormSession &session, GridModel &model)
    : QStyledItemDelegate(&model), m_session(session), m_model(model)
{
}

QStyleOptionViewItem GridDelegate::indented(QStyleOptionViewItem option, const QModelIndex &index) const
{
    const int margin = index.column() == 0 ? 9 : 3;
    option.rect.adjust(margin + std::min(m_model.depthOf(index), deepestIndent) * depthIndent, 0, 0, 0);
    return option;
}

void GridDelegate::paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const
{
    const FormField field = m_model.stateOf(index).field;
    const bool isCurrentRow = index.row() == m_session.current().row;
    if (isCurrentRow)
        painter->fillRect(option.rect, selectionTint(option.palette, option.widget->hasFocus()));

    QStyleOptionViewItem cell = indented(option, index);
    initStyleOption(&cell, index);
    cell.state &= ~(QStyle::State_Selected | QStyle::State_HasFocus | QStyle::State_MouseOver);
    cell.decorationPosition = QStyleOptionViewItem::Right;
    if (field.value.isEmpty() || !field.set)
        cell.palette.setColor(QPalette::Text, colorOf(Tone::Neutral, option.palette));
    if (field.value.isEmpty())
        cell.text = field.placeholder;
    if (isCurrentRow && field.set && field.kind == FormField::Kind::Choice) {
        cell.rect.adjust(0, 0, -iconSide - 2, 0);
        paintIcon(*painter, {cell.rect.right(), cell.rect.y(), iconSide, cell.rect.height()},
                  iconNamed(QStringLiteral("chevron-down"), Tone::Neutral));
    }
    option.widget->style()->drawControl(QStyle::CE_ItemViewItem, &cell, painter, option.widget);

    if (option.state & QStyle::State_HasFocus) {
        painter->setPen(option.palette.color(QPalette::Active, QPalette::Highlight));
        painter->drawRect(option.rect.adjusted(0, 0, -1, -1));
    }
}

QWidget *GridDelegate::createEditor(QWidget *parent, const QStyleOptionViewItem &, const QModelIndex &index) const
{
    const auto locate = [this, cell = QPersistentModelIndex(index)] { return m_model.addressOf(cell); };
    FormField::Kind kind = m_model.stateOf(index).field.kind;
    // One line is all that a row has room for. The line ends in it are kept.
    if (kind == FormField::Kind::Lines)
        kind = FormField::Kind::Code;
    FieldControl *control = FieldControl::create(kind, m_session, locate, parent);
    if (kind == FormField::Kind::Choice)
        QMetaObject::invokeMethod(control, &FieldControl::offerChoices, Qt::QueuedConnection);
    connect(control, &FieldControl::listClosed, this, &GridDelegate::close);
    return control->widget();
}

void GridDelegate::close(QWidget *editor)
{
    // The view may have closed it already.
    if (editor->isVisible())
        emit closeEditor(editor);
}

void GridDelegate::setEditorData(QWidget *editor, const QModelIndex &index) const
{
    editor->findChild<FieldControl *>()->display(m_model.stateOf(index).field);
}

void GridDelegate::setModelData(QWidget *, QAbstractItemModel *, const QModelIndex &) const
{
    m_session.leaveField(Qt::OtherFocusReason);
}

void GridDelegate::updateEditorGeometry(QWidget *editor, const QStyleOptionViewItem &option,
                                        const QModelIndex &index) const
{
    // Code needs more than a cell, and the row's name stands under the grid anyway.
    const FormField::Kind kind = m_model.stateOf(index).field.kind;
    const bool isCode = index.column() > 0 && (kind == FormField::Kind::Code || kind == FormField::Kind::Lines);
    const QRect row(0, option.rect.y(), editor->parentWidget()->width(), option.rect.height());
    editor->setGeometry(isCode ? row : option.rect);
}

bool GridDelegate::editorEvent(QEvent *event, QAbstractItemModel *model, const QStyleOptionViewItem &option,
                               const QModelIndex &index)
{
    return QStyledItemDelegate::editorEvent(event, model, indented(option, index), index);
}

bool GridDelegate::eventFilter(QObject *watched, QEvent *event)
{
    // The editor closes before its control sees the key.
    if (event->type() == QEvent::KeyPress && static_cast<QKeyEvent *>(event)->key() == Qt::Key_Escape)
        watched->findChild<FieldControl *>()->discard();
    return QStyledItemDelegate::eventFilter(watched, event);
}

} // namespace migrascope
