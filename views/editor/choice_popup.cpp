#include "views/editor/choice_popup.h"

#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/widgets/controls.h"
#include "views/widgets/plain_text.h"

#include <QApplication>
#include <QListWidget>
#include <QPainter>
#include <QStyledItemDelegate>

namespace migrascope {

namespace {

constexpr int choicePadding = 6;
constexpr int choiceLabelStart = iconSide + 2 * choicePadding;
constexpr int choiceGap = 24;
constexpr int mostChoicesInSight = 10;
constexpr int narrowestPopup = 240;
constexpr int widestPopup = 560;
constexpr int detailRole = Qt::AccessibleDescriptionRole;

class ChoiceDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem &option, const QModelIndex &) const override
    {
        return {0, std::max(option.fontMetrics.height(), iconSide) + choicePadding};
    }

    void paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override
    {
        painter->save();
        if (option.state.testFlag(QStyle::State_Selected))
            painter->fillRect(option.rect, selectionTint(option.palette, true));
        paintIcon(*painter, {option.rect.topLeft(), QSize(choiceLabelStart, option.rect.height())},
                  index.data(Qt::DecorationRole).value<QIcon>());
        QRect area = option.rect.adjusted(choiceLabelStart, 0, -choicePadding, 0);
        const QString label = option.fontMetrics.elidedText(index.data().toString(), Qt::ElideMiddle, area.width());
        painter->setFont(option.font);
        painter->setPen(option.palette.color(QPalette::Active, QPalette::Text));
        painter->drawText(area, Qt::AlignVCenter | Qt::TextSingleLine, label);

        area.setLeft(area.left() + option.fontMetrics.horizontalAdvance(label) + choiceGap / 2);
        painter->setFont(QApplication::font());
        painter->setPen(colorOf(Tone::Neutral, option.palette));
        painter->drawText(
            area, Qt::AlignVCenter | Qt::AlignRight,
            painter->fontMetrics().elidedText(index.data(detailRole).toString(), Qt::ElideRight, area.width()));
        painter->restore();
    }
};

} // namespace

ChoicePopup::ChoicePopup(const QString &name, QWidget *window)
    : QFrame(window), m_list(new QListWidget), m_hint(new ElidedLabel(ElidedLabel::Style::Muted))
{
    // A click stops here in its search for something to focus, and leaves the focus where it is.
    setAttribute(Qt::WA_NoMousePropagation);
    m_list->setAccessibleName(name);
    m_list->setFocusPolicy(Qt::NoFocus);
    m_list->setFrameShape(NoFrame);
    m_list->setUniformItemSizes(true);
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_list->setItemDelegate(new ChoiceDelegate(m_list));
    m_hint->setContentsMargins(choicePadding, 2, choicePadding, 2);
    stack(this, {m_list, m_hint})->setContentsMargins(1, 1, 1, 1);
    connect(m_list, &QListView::clicked, this, [this](const QModelIndex &index) { emit clicked(index.row()); });
    hide();
}

void ChoicePopup::setChoices(const QList<Choice> &choices, const QFont &labelFont)
{
    m_list->setFont(labelFont);
    m_list->clear();
    m_widestRow = 0;
    for (const Choice &choice : choices) {
        auto *item = new QListWidgetItem(choice.icon, choice.label, m_list);
        item->setData(detailRole, choice.detail.simplified());
        m_widestRow = std::max(m_widestRow, m_list->fontMetrics().horizontalAdvance(choice.label) +
                                                fontMetrics().horizontalAdvance(choice.detail));
    }
    setCurrent(0);
}

void ChoicePopup::setHint(const QString &hint)
{
    m_hint->setText(hint);
}

int ChoicePopup::current() const
{
    return m_list->currentRow();
}

void ChoicePopup::setCurrent(int index)
{
    m_list->setCurrentRow(index);
}

bool ChoicePopup::moveByKey(int key)
{
    const int count = m_list->count();
    if (key == Qt::Key_Up || key == Qt::Key_Down)
        setCurrent((current() + (key == Qt::Key_Up ? count - 1 : 1)) % count);
    else if (key == Qt::Key_PageUp || key == Qt::Key_PageDown)
        setCurrent(std::clamp(current() + (key == Qt::Key_PageUp ? -1 : 1) * (mostChoicesInSight - 1), 0, count - 1));
    else
        return false;
    return true;
}

void ChoicePopup::showAt(const QRect &line)
{
    const QSize room = parentWidget()->size();
    const int rowHeight = std::max(m_list->sizeHintForRow(0), 1);
    const int frame = m_hint->sizeHint().height() + 2;
    const int below = room.height() - line.bottom() - 2;
    const int wanted = std::min(m_list->count(), mostChoicesInSight);
    const bool isBelow = wanted * rowHeight + frame <= below || below >= line.top();
    const int rows = std::clamp(((isBelow ? below : line.top()) - frame) / rowHeight, 1, std::max(wanted, 1));
    const int height = rows * rowHeight + frame;
    const int width = std::clamp(m_widestRow + choiceLabelStart + 2 * choiceGap, narrowestPopup, widestPopup);
    m_list->setFixedHeight(rows * rowHeight);
    setGeometry(std::max(std::min(line.left() - choiceLabelStart - 1, room.width() - width), 0),
                isBelow ? line.bottom() + 2 : line.top() - height, width, height);
    show();
    raise();
}

void ChoicePopup::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    painter.setPen(outlineColor(palette()));
    painter.setBrush(bandColor(palette()));
    painter.drawRect(rect().adjusted(0, 0, -1, -1));
}

} // namespace migrascope
