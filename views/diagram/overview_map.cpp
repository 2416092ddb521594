#include "views/diagram/overview_map.h"

#include "views/diagram/figure_painter.h"

#include <QMouseEvent>
#include <QPainter>

namespace migrascope {

void paintFloatingPanel(QPainter &painter, const QRectF &area, const QPalette &palette)
{
    const graph::Scheme scheme = schemeOf(palette);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(colorOf({graph::Ink::Border}, scheme));
    painter.setBrush(colorOf({graph::Ink::Card}, scheme));
    painter.drawRoundedRect(area.adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
}

OverviewMap::OverviewMap(QWidget *parent) : QWidget(parent)
{
    setAccessibleName(tr("Overview map"));
    setCursor(Qt::PointingHandCursor);
    setAttribute(Qt::WA_NoMousePropagation);
    setContextMenuPolicy(Qt::PreventContextMenu);
    hide();
}

void OverviewMap::setDiagram(const graph::DiagramPtr &diagram, const QRectF &bounds)
{
    constexpr QSizeF largest(164, 108);
    constexpr QSizeF smallest(56, 36);
    constexpr QSizeF padding(16, 16);
    m_diagram = diagram;
    const QSizeF whole = bounds.size().expandedTo({1, 1});
    const double scale = std::min(largest.width() / whole.width(), largest.height() / whole.height());
    resize(((whole * scale).expandedTo(smallest) + padding).toSize());
    m_toMap = QTransform::fromTranslate(width() / 2.0, height() / 2.0)
                  .scale(scale, scale)
                  .translate(-bounds.center().x(), -bounds.center().y());
    m_nodes = {};
    update();
}

void OverviewMap::setVisibleArea(const QRectF &area)
{
    m_visible = area;
    update();
}

void OverviewMap::changeEvent(QEvent *event)
{
    if (event->type() == QEvent::PaletteChange)
        m_nodes = {};
    QWidget::changeEvent(event);
}

void OverviewMap::drawNodes()
{
    m_nodes = QPixmap(size() * devicePixelRatioF());
    m_nodes.setDevicePixelRatio(devicePixelRatioF());
    m_nodes.fill(Qt::transparent);
    QPainter painter(&m_nodes);
    paintFloatingPanel(painter, rect(), palette());
    const graph::Scheme scheme = schemeOf(palette());
    // Marked nodes come last and larger, so that one among thousands can be seen.
    for (const bool marked : {false, true}) {
        for (const graph::Node &node : m_diagram->nodes) {
            if (marked == (node.mark.ink == graph::Ink::Border))
                continue;
            QRectF dot({}, m_toMap.mapRect(node.area).size().expandedTo(marked ? QSizeF(3, 3) : QSizeF(1, 1)));
            dot.moveCenter(m_toMap.map(node.area.center()));
            painter.fillRect(dot, colorOf(node.mark, scheme));
        }
    }
}

void OverviewMap::paintEvent(QPaintEvent *)
{
    if (m_nodes.isNull() || m_nodes.devicePixelRatio() != devicePixelRatioF())
        drawNodes();
    QPainter painter(this);
    painter.drawPixmap(0, 0, m_nodes);
    QRectF frame({}, m_toMap.mapRect(m_visible).size().expandedTo({6, 6}));
    frame.moveCenter(m_toMap.map(m_visible.center()));
    QColor accent = colorOf({graph::Ink::Accent}, schemeOf(palette()));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(accent);
    accent.setAlphaF(0.1F);
    painter.setBrush(accent);
    const QRectF shown = frame.toRect() & rect().adjusted(2, 2, -2, -2);
    if (!shown.isEmpty())
        painter.drawRoundedRect(shown.adjusted(0.5, 0.5, -0.5, -0.5), 2.5, 2.5);
}

void OverviewMap::mousePressEvent(QMouseEvent *event)
{
    const QPointF point = m_toMap.inverted().map(event->position());
    m_grip = m_visible.contains(point) ? m_visible.center() - point : QPointF();
    mouseMoveEvent(event);
}

void OverviewMap::mouseMoveEvent(QMouseEvent *event)
{
    if (event->buttons().testFlag(Qt::LeftButton))
        emit moved(m_toMap.inverted().map(event->position()) + m_grip);
}

} // namespace migrascope
