#include "views/relations/relations_view.h"

#include "models/graph/relations/relation_wording.h"
#include "views/widgets/plain_text.h"

#include <QHelpEvent>
#include <QToolTip>

namespace migrascope {

namespace {

/// Below these zooms a card shows no columns, and no name that can be read.
constexpr double zoomForColumns = 0.5;
constexpr double zoomForNames = 0.2;
/// A fit that only just misses the columns gives up its margin for them.
constexpr double marginToSpare = 0.92;

} // namespace

RelationsView::RelationsView() : DiagramView(tr("Relations"))
{
    setNodesMovable(true);
}

void RelationsView::setPicture(const graph::RelationPicture &picture, bool isNewSubject)
{
    m_picture = picture;
    setDiagram(picture.diagram);
    if (!isNewSubject)
        return;
    fit();
    if (zoom() >= zoomForColumns * marginToSpare && zoom() < zoomForColumns)
        setZoom(zoomForColumns);
    if (const QStringList marked = markedKeys(); zoom() < zoomForNames && !marked.isEmpty())
        fitTo(marked);
}

QStringList RelationsView::markedKeys() const
{
    QStringList keys;
    for (const graph::TableCard &card : m_picture.graph.cards) {
        if (card.mark != graph::ChangeMark::None)
            keys << card.key;
    }
    return keys;
}

void RelationsView::revealChanges()
{
    for (qsizetype i = 0; i < m_picture.graph.cards.size(); ++i) {
        if (m_picture.graph.cards.at(i).mark != graph::ChangeMark::None &&
            visibleArea().contains(m_picture.diagram->nodes.at(i).area.center()))
            return;
    }
    if (const QStringList marked = markedKeys(); !marked.isEmpty())
        reveal(marked);
}

RelationsView::Pick RelationsView::pick(const QString &key, const QPointF &within) const
{
    const int index = m_picture.graph.indexOf(key);
    if (index < 0)
        return {};
    const graph::TableCard &card = m_picture.graph.cards.at(index);
    const int field = zoom() < zoomForColumns ? -1 : m_picture.rows.at(index).fieldAt(within.y());
    return {&card, field < 0 ? nullptr : &card.fields.at(field)};
}

bool RelationsView::viewportEvent(QEvent *event)
{
    if (const auto *help = dynamic_cast<QHelpEvent *>(event); help && event->type() == QEvent::ToolTip) {
        const QPointF point = visibleArea().topLeft() + QPointF(help->pos()) / zoom();
        for (const graph::Node &node : diagram()->nodes) {
            const Pick under = node.area.contains(point) ? pick(node.key, point - node.area.topLeft()) : Pick();
            if (under.field) {
                QToolTip::showText(help->globalPos(), plainToolTip(graph::toolTipOf(*under.field)), viewport());
                return true;
            }
        }
    }
    return DiagramView::viewportEvent(event);
}

} // namespace migrascope
