#include "models/items/navigator.h"

#include "models/items/databases.h"

namespace migrascope {

Navigator::Navigator(QObject *parent) : QObject(parent), m_databases(new Databases(*this)) {}

void Navigator::setOutlines(const Outlines &outlines, const Selection &selection)
{
    m_back.clear();
    m_forward.clear();
    updateOutlines(outlines, selection);
}

void Navigator::updateOutlines(const Outlines &outlines, const Selection &selection)
{
    m_outlines = outlines;
    m_selection = selection;
    for (QList<Stop> *trail : {&m_back, &m_forward}) {
        for (Stop &stop : *trail)
            stop.selection = stop.selection.foundIn(outlines);
        trail->removeIf([](const Stop &stop) { return !stop.selection.outline; });
    }
    emit outlinesChanged();
    emit selectionChanged();
    emit trailChanged();
}

void Navigator::select(const Selection &selection)
{
    if (selection == m_selection)
        return;
    m_selection = selection;
    emit selectionChanged();
}

void Navigator::setPage(const QString &page)
{
    if (page == m_page)
        return;
    m_page = page;
    emit pageChanged();
}

void Navigator::setDirection(Direction direction)
{
    if (m_selection.migration() && m_selection.outline->hasDowns() && direction != m_selection.direction)
        select(Selection::of(m_selection.outline, {m_selection.first, -1, direction}));
}

void Navigator::selectNeighbour(int offset)
{
    if (!m_selection.outline)
        return;
    int index = (offset < 0 ? m_selection.first : m_selection.last) + offset;
    if (m_selection.isWholeHistory() && offset < 0)
        index = m_selection.to();
    if (index >= 0 && index < m_selection.outline->size())
        select(Selection::of(m_selection.outline, {index, -1, m_selection.direction}));
}

Selection Navigator::targetOf(const Link &link) const
{
    const OutlinePtr &outline = link.selection.outline;
    const bool isOnOne = outline == m_selection.outline && m_selection.migration();
    Selection target = link.selection;
    if (target.isWholeHistory() && link.span.isValid())
        target = Selection::of(outline, outline->placeOf(link.span, isOnOne ? m_selection.first : -1));
    if (!link.span.isValid() || !target.migration())
        return target;
    if (isOnOne && m_selection.covers({target.first, target.step, target.direction}))
        return m_selection;
    return Selection::of(outline, {target.first, -1, target.direction});
}

void Navigator::follow(const Link &link, const QString &page)
{
    if (!link.selection.outline)
        return;
    // The link may live in a row that the new selection replaces.
    const Span span = link.span;
    const Stop here{m_selection, m_page};
    const Stop there{targetOf(link), page};
    if (here != there) {
        m_back.append(here);
        m_forward.clear();
        moveTo(there);
    }
    if (span.isValid())
        emit spanRequested(span);
}

ObjectId Navigator::chosenObject() const
{
    return m_selection.outline && m_chosenIn.lock() == m_selection.outline ? m_chosenObject : 0;
}

void Navigator::chooseObject(ObjectId id)
{
    if (id == chosenObject())
        return;
    m_chosenObject = id;
    m_chosenIn = m_selection.outline;
    emit objectChosen();
}

void Navigator::showHistoryOf(ObjectId id)
{
    follow({m_selection}, page::schema);
    chooseObject(id);
}

void Navigator::travel(QList<Stop> &from, QList<Stop> &to)
{
    if (from.isEmpty())
        return;
    to.append({m_selection, m_page});
    moveTo(from.takeLast());
}

/// The page turns first, so the one that is left keeps what it showed for the way back.
void Navigator::moveTo(const Stop &stop)
{
    const bool isNew = std::exchange(m_selection, stop.selection) != stop.selection;
    setPage(stop.page);
    if (isNew)
        emit selectionChanged();
    emit trailChanged();
}

} // namespace migrascope
