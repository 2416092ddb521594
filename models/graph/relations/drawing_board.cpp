#include "models/graph/relations/drawing_board.h"

namespace migrascope::graph {

void DrawingBoard::survey(const History &history)
{
    const auto renew = [](Sheet &each, const Atlas &atlas) {
        each.plan = carriedOver(each.plan, each.atlas, atlas);
        each.atlas = atlas;
        each.isSettled = false;
    };
    if (m_whole.plan.isEmpty() && m_store)
        m_whole.plan = m_store->read();
    renew(m_whole, Atlas(history));
    if (!m_focus.key.isEmpty())
        renew(m_focused, m_whole.atlas.around(m_focus.key, m_focus.depth));
}

std::optional<RelationPicture> DrawingBoard::draw(const Schema &before, const Schema &after, const QString &title,
                                                  const TableFocus &focus, const IsCancelled &isCancelled)
{
    if (std::exchange(m_focus, focus) != focus)
        m_focused = focus.key.isEmpty() ? Sheet() : Sheet{m_whole.atlas.around(focus.key, focus.depth)};
    Sheet &current = sheet();
    if (!current.isSettled) {
        const std::optional<FloorPlan> plan = planFloor(current.atlas, current.plan, {}, isCancelled);
        if (!plan)
            return std::nullopt;
        current.plan = *plan;
        current.isSettled = true;
    }

    RelationGraph graph = relationsBetween(before, after, m_whole.atlas);
    if (!focus.key.isEmpty())
        graph = graph.around(focus.key, focus.depth);
    auto picture = drawRelations(std::move(graph), title, current.atlas, current.plan, current.routes, isCancelled);
    if (!picture)
        return std::nullopt;
    current.routes.insert(picture->routes);
    m_shownKeys.clear();
    for (const TableCard &card : std::as_const(picture->graph.cards))
        m_shownKeys << card.key;
    return picture;
}

tl::expected<void, QString> DrawingBoard::move(const QString &key, const QPointF &topLeft)
{
    Sheet &current = sheet();
    QStringList precedence = m_shownKeys;
    precedence.removeOne(key);
    current.plan.insert(key, topLeft.toPoint());
    current.plan = planFloor(current.atlas, current.plan, precedence << key).value_or(current.plan);
    current.routes.removeIf([&](const KeptRoutes::iterator &route) { return route.key().contains(key); });
    if (m_store && m_focus.key.isEmpty())
        return m_store->write(current.plan);
    return {};
}

tl::expected<void, QString> DrawingBoard::reset()
{
    sheet() = {sheet().atlas};
    if (m_store && m_focus.key.isEmpty())
        return m_store->write({});
    return {};
}

} // namespace migrascope::graph
