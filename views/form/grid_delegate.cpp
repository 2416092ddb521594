#include "views/form/grid_delegate.h"

#include "views/form/field_control.h"
#include "views/theme/colors.h"
#include "views/theme/icons.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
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
    const FormField field = m_model.stateOf(index).field;
    const bool needsLines = field.kind == FormField::Kind::Lines && field.value.contains(u'\n');
    const auto kind = field.kind == FormField::Kind::Lines && !needsLines ? FormField::Kind::Code : field.kind;
    FieldControl *control = FieldControl::create(kind, m_session, locate, parent);
    if (auto *box = qobject_cast<QComboBox *>(control->widget())) {
        QMetaObject::invokeMethod(control, &FieldControl::offerChoices, Qt::QueuedConnection);
        // Signals are not const, and this function is.
        auto *self = m_model.findChild<GridDelegate *>();
        connect(box, &QComboBox::activated, self, [self, box] { emit self->closeEditor(box); });
    }
    return control->widget();
}

void GridDelegate::setEditorData(QWidget *editor, const QModelIndex &index) const
{
    editor->findChild<FieldControl *>()->display(m_model.stateOf(index).field);
}

void GridDelegate::setModelData(QWidget *, QAbstractItemModel *, const QModelIndex &) const
{
    m_session.leaveField(Qt::OtherFocusReason);
}

void GridDelegate::updateEditorGeometry(QWidget *editor, const QStyleOptionViewItem &option, const QModelIndex &) const
{
    editor->setGeometry(option.rect);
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
