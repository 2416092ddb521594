#include "views/diagram/diagram_view.h"

#include "views/diagram/diagram_index.h"
#include "views/diagram/diagram_painter.h"
#include "views/diagram/figure_painter.h"
#include "views/diagram/overview_map.h"
#include "views/diagram/zoom_bar.h"
#include "views/widgets/controls.h"

#include <QPainter>
#include <QTimer>

namespace migrascope {

DiagramView::DiagramView(const QString &name)
    : m_index(std::make_unique<DiagramIndex>(nullptr)),
      m_painter(std::make_unique<DiagramPainter>(font())),
      m_map(new OverviewMap(this)),
      m_zoomBar(new ZoomBar(this))
{
    setAccessibleName(name);
    setScene(new QGraphicsScene(this));
    setInteractive(false);
    setAcceptDrops(false);
    viewport()->setAcceptDrops(false);
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setAlignment(Qt::AlignLeft | Qt::AlignTop);
    setTransformationAnchor(NoAnchor);
    setViewportUpdateMode(FullViewportUpdate);
    viewport()->setMouseTracking(true);
    viewport()->setAttribute(Qt::WA_OpaquePaintEvent);
    viewport()->grabGesture(Qt::PinchGesture);
    connect(m_map, &OverviewMap::moved, this, &DiagramView::lookAt);
}

DiagramView::~DiagramView() = default;

const graph::DiagramPtr &DiagramView::diagram() const
{
    return m_index->diagram();
}

void DiagramView::setDiagram(const graph::DiagramPtr &diagram)
{
    const auto isKnown = [this](const graph::Node &node) { return m_index->nodeNamed(node.key) >= 0; };
    const bool isRelated = diagram && std::ranges::any_of(diagram->nodes, isKnown);
    const QRectF held = m_drag && m_drag->movesNode && m_drag->hasBegun ? m_index->areaOf({m_drag->key}) : QRectF();
    adopt(diagram);
    // A diagram that was made during a drag may lag behind the pointer.
    if (const QRectF area = held.isNull() ? held : m_index->areaOf({m_drag->key}); !area.isNull() && area != held)
        adopt(m_index->withNodeAt(m_index->nodeNamed(m_drag->key), held.topLeft()));
    if (!isRelated || !visibleArea().intersects(m_index->bounds()))
        fit();
    m_matches = m_index->matching(m_sought);
    select(m_selected);
}

void DiagramView::adopt(const graph::DiagramPtr &diagram)
{
    m_index = std::make_unique<DiagramIndex>(diagram);
    m_hoveredEdge = -1;
    m_camera.setBounds(m_index->bounds());
    m_map->setDiagram(m_index->diagram(), m_index->bounds());
    followCamera();
}

void DiagramView::setEmptyText(const QString &text)
{
    m_emptyText = text;
    select(m_selected);
}

void DiagramView::setBusyText(const QString &text)
{
    // Most waits are too short to be worth a flash of text.
    constexpr int patienceMs = 250;
    if (m_busyText.isEmpty() && !text.isEmpty()) {
        m_patience.setRemainingTime(patienceMs, Qt::PreciseTimer);
        QTimer::singleShot(patienceMs + 10, Qt::PreciseTimer, this, [this] {
            if (isBusy())
                viewport()->update();
        });
    }
    m_busyText = text;
    if (m_patience.hasExpired() || diagram()->nodes.isEmpty())
        viewport()->update();
}

void DiagramView::select(const QString &key)
{
    m_selected = key;
    const int node = m_index->nodeNamed(key);
    if (node >= 0)
        setAccessibleDescription(diagram()->nodes.at(node).name + u'\n' + diagram()->nodes.at(node).toolTip);
    else
        setAccessibleDescription(diagram()->nodes.isEmpty() ? m_emptyText : diagram()->title);
    viewport()->update();
    emit matchesChanged();
}

QString DiagramView::selectedKey() const
{
    return m_index->keyOf(m_index->nodeNamed(m_selected));
}

void DiagramView::choose(const QString &key)
{
    const bool isNew = key != selectedKey();
    select(key);
    if (isNew)
        emit nodeSelected(key);
}

void DiagramView::setLit(const QStringList &keys)
{
    m_lit = keys;
    viewport()->update();
}

void DiagramView::search(const QString &text)
{
    m_sought = text.trimmed();
    m_matches = m_index->matching(m_sought);
    // Nothing is selected yet, for a page may answer a selection with another diagram.
    if (!m_matches.isEmpty())
        reveal({m_index->keyOf(m_matches.first())});
    select(m_selected);
}

int DiagramView::currentMatch() const
{
    return static_cast<int>(m_matches.indexOf(m_index->nodeNamed(m_selected)));
}

void DiagramView::stepThroughMatches(int step)
{
    if (m_matches.isEmpty())
        return;
    const int current = currentMatch() < 0 && step < 0 ? 0 : currentMatch();
    const int node = m_matches.at((current + step + matchCount()) % matchCount());
    const QRectF area = diagram()->nodes.at(node).area;
    constexpr double leastReadable = 0.7;
    if (zoom() < leastReadable || !visibleArea().contains(area))
        frame(area);
    choose(m_index->keyOf(node));
}

void DiagramView::fit()
{
    frame(m_index->bounds());
}

void DiagramView::fitTo(const QStringList &keys)
{
    if (const QRectF area = m_index->areaOf(keys); !area.isNull())
        frame(area);
}

void DiagramView::frame(const QRectF &area)
{
    m_framed = area;
    m_camera.fit(area);
    followCamera();
}

void DiagramView::reveal(const QStringList &keys)
{
    const QRectF area = m_index->areaOf(keys);
    if (area.isNull() || visibleArea().contains(area))
        return;
    m_framed.reset();
    m_camera.reveal(area);
    followCamera();
}

void DiagramView::setZoom(double zoom)
{
    zoomAbout(QRectF(viewport()->rect()).center(), zoom);
}

void DiagramView::zoomAbout(const QPointF &pixel, double zoom)
{
    m_framed.reset();
    m_camera.zoomAbout(pixel, zoom);
    followCamera();
}

void DiagramView::panBy(const QPointF &pixels)
{
    m_framed.reset();
    m_camera.panBy(pixels);
    followCamera();
}

void DiagramView::lookAt(const QPointF &point)
{
    m_framed.reset();
    m_camera.lookAt(point);
    followCamera();
}

QPoint DiagramView::placeOf(const QString &key) const
{
    return m_camera.transform().map(m_index->areaOf({key}).center()).toPoint();
}

void DiagramView::followCamera()
{
    // A scene that fits the viewport is never scrolled, so the transform alone decides what is shown.
    setTransform(m_camera.transform());
    setSceneRect({visibleArea().topLeft(), visibleArea().size() / 2});

    constexpr int inset = 12;
    const bool hasNodes = !diagram()->nodes.isEmpty();
    m_zoomBar->showZoom(zoom());
    m_zoomBar->move(inset, height() - inset - m_zoomBar->height());
    m_zoomBar->setVisible(hasNodes);
    m_map->setVisibleArea(visibleArea());
    m_map->move(width() - inset - m_map->width(), height() - inset - m_map->height());
    // It must not vanish from under the pointer that drags it.
    const bool isHeld = m_map->isVisible() && m_map->underMouse();
    m_map->setVisible(hasNodes && (isHeld || !visibleArea().contains(m_index->bounds())));
    viewport()->update();
}

void DiagramView::resizeEvent(QResizeEvent *event)
{
    QGraphicsView::resizeEvent(event);
    m_camera.setViewport(viewport()->size());
    if (m_framed)
        m_camera.fit(*m_framed);
    followCamera();
}

Emphasis DiagramView::emphasis() const
{
    Emphasis emphasis{m_index->nodeNamed(m_selected), m_index->nodeNamed(m_hovered), m_hoveredEdge, {}, m_matches};
    QList<int> lit = m_matches;
    for (const QString &key : m_matches.isEmpty() ? m_lit : QStringList()) {
        if (const int node = m_index->nodeNamed(key); node >= 0)
            lit << node;
    }
    if (!lit.isEmpty())
        emphasis.isLit.resize(diagram()->nodes.size());
    for (const int node : std::as_const(lit))
        emphasis.isLit[node] = true;
    return emphasis;
}

void DiagramView::drawBackground(QPainter *painter, const QRectF &exposed)
{
    const graph::Scheme scheme = schemeOf(palette());
    painter->fillRect(exposed, colorOf({graph::Ink::Canvas}, scheme));
    // Not only what is exposed: the detail depends on how much is in sight, and must be the same all over.
    m_painter->paint(*painter, visibleArea(), *m_index, emphasis(), scheme);
}

void DiagramView::paintEvent(QPaintEvent *event)
{
    QGraphicsView::paintEvent(event);
    if (diagram()->nodes.isEmpty())
        paintEmptyText(viewport(), isBusy() ? m_busyText : m_emptyText);
    else if (isBusy() && m_patience.hasExpired())
        paintBusyText();
}

void DiagramView::paintBusyText()
{
    QRect panel({}, fontMetrics().size(Qt::TextSingleLine, m_busyText) + QSize(28, 14));
    panel.moveTopLeft({(width() - panel.width()) / 2, 12});
    QPainter painter(viewport());
    paintFloatingPanel(painter, panel, palette());
    painter.setPen(palette().color(QPalette::Text));
    painter.drawText(panel, Qt::AlignCenter | Qt::TextSingleLine, m_busyText);
}

} // namespace migrascope
