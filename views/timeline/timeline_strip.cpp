#include "views/timeline/timeline_strip.h"

#include "models/items/captions.h"
#include "models/items/databases.h"
#include "models/items/object_history.h"
#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/timeline/accessible_timeline.h"
#include "views/widgets/controls.h"
#include "views/widgets/plain_text.h"

#include <QElapsedTimer>
#include <QHelpEvent>
#include <QMenu>
#include <QPainter>
#include <QToolTip>

namespace migrascope {

namespace {

constexpr qint64 shortestPauseMs = 16;
constexpr double zoomOfButton = 3;

} // namespace

TimelineStrip::TimelineStrip(Navigator &navigator)
    : m_navigator(navigator),
      m_zoomIn(new FlatButton(iconNamed(QStringLiteral("plus")), tr("Zoom in on the timeline"))),
      m_zoomOut(new FlatButton(iconNamed(QStringLiteral("minus")), tr("Zoom out of the timeline")))
{
    installAccessibleTimeline();
    setAccessibleName(tr("Timeline"));
    setAccessibleDescription(tr("Left and Right move the selection. With Shift they move one end of it, and Space "
                                "turns to the other end. With Ctrl they go to a mark. Plus and Minus zoom."));
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);

    for (FlatButton *button : {m_zoomIn, m_zoomOut}) {
        button->setParent(this);
        button->setFocusPolicy(Qt::NoFocus);
        button->setCursor(Qt::ArrowCursor);
        button->resize(button->sizeHint());
    }
    connect(m_zoomIn, &QToolButton::clicked, this, [this] { zoom(zoomOfButton, m_range.moving); });
    connect(m_zoomOut, &QToolButton::clicked, this, [this] { zoom(1 / zoomOfButton, m_range.moving); });

    m_pause.setSingleShot(true);
    connect(&m_pause, &QTimer::timeout, this, &TimelineStrip::announceRange);
    connect(&navigator, &Navigator::selectionChanged, this, &TimelineStrip::followSelection);
    // Either may come with a new history, before the strip has followed the selection there.
    const auto refresh = [this] {
        if (m_navigator.selection().outline == m_marks.outline)
            refreshMarks();
    };
    connect(&navigator, &Navigator::objectChosen, this, refresh);
    connect(&navigator.databases(), &Databases::changed, this, refresh);
}

TimelinePicture TimelineStrip::picture() const
{
    return {m_marks, m_scale, m_range, font(), palette(), m_hovered, hasFocus()};
}

QString TimelineStrip::valueText() const
{
    if (isEmpty())
        return tr("No migrations");
    const Selection selection{m_marks.outline, m_range.first(), m_range.last()};
    const QStringList facts =
        selection.migration() ? m_marks.factsOf(selection.first) : QStringList(titleOf(selection));
    return (facts + QStringList(positionOf(selection))).join(u", ");
}

QSize TimelineStrip::sizeHint() const
{
    return {400, TimelinePicture::heightFor(font())};
}

void TimelineStrip::refreshMarks()
{
    m_marks = TimelineMarks::of(m_navigator);
    update();
}

void TimelineStrip::followSelection()
{
    const Selection &selection = m_navigator.selection();
    if (selection.outline != m_marks.outline) {
        if (!selection.outline || !m_marks.outline ||
            selection.outline->history().path != m_marks.outline->history().path)
            m_scale.showAll();
        m_scale.setCount(selection.outline ? selection.outline->size() : 0);
        m_drag.reset();
        m_hovered = -1;
        refreshMarks();
    } else if (!m_marks.touching.isEmpty()) {
        m_marks.objectName = objectAt(selection, m_navigator.chosenObject()).name;
    }
    m_isAhead = false;
    if (isEmpty()) {
        m_range = {};
    } else if (selection.from() != m_range.first() || selection.to() != m_range.last()) {
        const bool keepsLast = selection.to() == m_range.last();
        m_range = keepsLast ? TimelineRange{selection.to(), selection.from()}
                            : TimelineRange{selection.from(), selection.to()};
        m_scale.reveal(m_range.moving);
    }
    showScale();
    announceTimelineValue(*this);
}

void TimelineStrip::selectMigration(int migration)
{
    if (migration >= 0 && migration < m_scale.count())
        setRange({migration, migration}, Pace::AtOnce);
}

void TimelineStrip::setRange(const TimelineRange &range, Pace pace)
{
    m_range = range;
    m_isAhead = true;
    if (!m_drag)
        m_scale.reveal(range.moving);
    update();
    if (pace == Pace::AtOnce || !m_pause.isActive())
        announceRange();
}

/// The pause is as long as the window took to follow, so the handles have at least half of the time.
void TimelineStrip::announceRange()
{
    if (!std::exchange(m_isAhead, false))
        return;
    Selection selection{m_marks.outline, m_range.first(), m_range.last()};
    if (selection.migration())
        selection.direction = m_navigator.selection().direction;
    QElapsedTimer clock;
    clock.start();
    m_navigator.select(selection);
    m_pause.start(static_cast<int>(std::max(clock.elapsed(), shortestPauseMs)));
}

void TimelineStrip::zoom(double factor, int migration)
{
    m_scale.zoom(factor, migration);
    showScale();
}

void TimelineStrip::showScale()
{
    const int left = TimelinePicture::keyWidthFor(font());
    const int buttonsLeft = width() - m_zoomIn->width() - 4;
    m_scale.setExtent(left, buttonsLeft - 12 - left);
    const bool isZoomable = m_scale.canZoomIn() || m_scale.isZoomed();
    if (!isZoomable)
        m_scale.setExtent(left, width() - 16 - left);
    m_zoomIn->move(buttonsLeft, height() / 2 - m_zoomIn->height());
    m_zoomOut->move(buttonsLeft, height() / 2);
    m_zoomIn->setVisible(isZoomable);
    m_zoomOut->setVisible(isZoomable);
    m_zoomIn->setEnabled(m_scale.canZoomIn());
    m_zoomOut->setEnabled(m_scale.isZoomed());
    update();
}

QString TimelineStrip::toolTipAt(const QPointF &point) const
{
    if (point.x() < m_scale.left()) {
        QStringList key{
            tr("A bar counts the tables, columns, keys and other objects that a migration adds and changes, "
               "and under the line those that it removes.")};
        if (!m_marks.touching.isEmpty())
            key << tr("A diamond marks each migration that touches %1.").arg(m_marks.objectName);
        return key.join(u'\n');
    }
    QStringList facts = m_marks.factsOf(picture().migrationAt(point));
    if (m_scale.binSize() > 1)
        facts << tr("Each bar sums %n migration(s). Double-click to see them singly.", nullptr, m_scale.binSize());
    return facts.join(u'\n');
}

bool TimelineStrip::event(QEvent *event)
{
    if (event->type() == QEvent::ToolTip && !isEmpty()) {
        const auto *help = static_cast<QHelpEvent *>(event);
        // Under the strip, where it covers nothing that it speaks of.
        QToolTip::showText(mapToGlobal(QPoint(help->x(), height() - 12)), plainToolTip(toolTipAt(help->pos())), this,
                           {help->pos() - QPoint(3, 3), QSize(7, 7)});
        return true;
    }
    return QWidget::event(event);
}

void TimelineStrip::contextMenuEvent(QContextMenuEvent *event)
{
    if (isEmpty())
        return;
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("Select the &Whole History"), this,
                    [this] { m_navigator.select(Selection::of(m_marks.outline)); });
    if (const int edge = m_marks.databaseEdge().value_or(m_scale.count()); edge < m_scale.count()) {
        menu->addAction(tr("Select from the &Database to the Latest"), this, [this, edge, outline = m_marks.outline] {
            m_navigator.select(Selection{outline, edge, outline->size() - 1}.foundIn(m_navigator.outlines()));
        });
    }
    if (!m_marks.touching.isEmpty()) {
        menu->addSeparator();
        menu->addAction(tr("Show the &History of %1").arg(plainMenuText(m_marks.objectName)), this,
                        [this] { m_navigator.showHistoryOf(m_navigator.chosenObject()); });
        menu->addAction(tr("&Clear Its Marks"), this, [this] { m_navigator.chooseObject(0); });
    }
    menu->popup(event->globalPos());
}

void TimelineStrip::paintEvent(QPaintEvent *)
{
    if (isEmpty())
        paintEmptyText(this, tr("The timeline starts with the first migration."));
    QPainter painter(this);
    painter.fillRect(0, 0, width(), 1, lineColor(palette()));
    if (!isEmpty())
        picture().paint(painter);
}

void TimelineStrip::resizeEvent(QResizeEvent *)
{
    showScale();
}

} // namespace migrascope
