#include "views/widgets/controls.h"

#include "views/theme/colors.h"
#include "views/theme/icons.h"

#include <QAction>
#include <QApplication>
#include <QKeyEvent>
#include <QPainter>

namespace migrascope {

namespace {

class HairlineHandle : public QSplitterHandle {
public:
    using QSplitterHandle::QSplitterHandle;

protected:
    void paintEvent(QPaintEvent *) override { QPainter(this).fillRect(contentsRect(), lineColor(palette())); }
};

} // namespace

FilterEdit::FilterEdit(const QString &name, QWidget *results) : m_results(results)
{
    setPlaceholderText(name);
    setAccessibleName(name);
    setTextMargins(0, 1, 0, 1);
    addAction(iconNamed(QStringLiteral("search"), Tone::Neutral), LeadingPosition)->setText(name);
    QAction *clearAction = addAction(iconNamed(QStringLiteral("close"), Tone::Neutral), TrailingPosition);
    clearAction->setText(tr("Clear"));
    clearAction->setVisible(false);
    connect(clearAction, &QAction::triggered, this, &QLineEdit::clear);
    connect(this, &QLineEdit::textChanged, clearAction,
            [clearAction](const QString &text) { clearAction->setVisible(!text.isEmpty()); });
}

void FilterEdit::activate()
{
    setFocus(Qt::ShortcutFocusReason);
    selectAll();
}

void FilterEdit::keyPressEvent(QKeyEvent *event)
{
    if (m_results && event->key() == Qt::Key_Escape && !text().isEmpty())
        clear();
    else if (m_results && event->key() == Qt::Key_Down)
        m_results->setFocus(Qt::TabFocusReason);
    else
        QLineEdit::keyPressEvent(event);
}

void FilterEdit::paintEvent(QPaintEvent *event)
{
    QLineEdit::paintEvent(event);
    // Fusion darkens the window's colour for a frame, which cannot be seen in the dark.
    if (hasFocus() || !isDark(palette()))
        return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(outlineColor(palette()));
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 2, 2);
}

Bar::Bar() : m_row(new QHBoxLayout(this))
{
    m_row->setContentsMargins(12, 5, 8, 6);
    m_row->setSpacing(8);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

void Bar::paintEvent(QPaintEvent *)
{
    QPainter(this).fillRect(0, height() - 1, width(), 1, lineColor(palette()));
}

Splitter::Splitter(Qt::Orientation orientation, const QList<QWidget *> &parts) : QSplitter(orientation)
{
    setHandleWidth(1);
    setChildrenCollapsible(false);
    for (QWidget *part : parts)
        addWidget(part);
}

QSplitterHandle *Splitter::createHandle()
{
    return new HairlineHandle(orientation(), this);
}

QVBoxLayout *stack(QWidget *parent, const QList<QWidget *> &parts)
{
    auto *layout = new QVBoxLayout(parent);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    for (QWidget *part : parts)
        layout->addWidget(part, part == parts.last() ? 1 : 0);
    return layout;
}

void paintEmptyText(QWidget *area, const QString &text)
{
    QPainter painter(area);
    painter.setFont(QApplication::font());
    painter.setPen(colorOf(Tone::Neutral, area->palette()));
    painter.drawText(area->rect().adjusted(24, 0, -24, 0), Qt::AlignCenter | Qt::TextWordWrap, text);
}

} // namespace migrascope
