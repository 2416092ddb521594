#include "views/relations/relations_artist.h"

#include "models/items/captions.h"
#include "models/items/changes_query.h"

#include <QStandardPaths>

namespace migrascope {

namespace {

QString historyPathOf(const Selection &selection)
{
    return selection.outline ? selection.outline->history().path : QString();
}

graph::LayoutStore layoutStoreFor(const QString &historyPath)
{
    return {QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/layouts", historyPath};
}

} // namespace

void RelationsArtist::draw(const Request &request)
{
    if (historyPathOf(request.selection) != historyPathOf(m_wanted.selection)) {
        m_adjustments.clear();
        m_isCancelled = true;
    }
    if (request.focus != m_wanted.focus)
        m_isCancelled = true;
    m_wanted = request;
    schedule();
}

void RelationsArtist::moveTable(const QString &key, const QPointF &topLeft)
{
    m_adjustments << [key, topLeft](graph::DrawingBoard &board) { return board.move(key, topLeft); };
    schedule();
}

void RelationsArtist::resetLayout()
{
    m_adjustments << &graph::DrawingBoard::reset;
    schedule();
}

void RelationsArtist::keepOnly(const Outlines &outlines)
{
    const auto isOpen = [&](const QString &path) {
        return std::ranges::any_of(outlines, [&](const OutlinePtr &each) { return each->history().path == path; });
    };
    m_desks.removeIf([&](const QMap<QString, Desk>::iterator &desk) { return !isOpen(desk.key()); });
    if (!isOpen(historyPathOf(m_wanted.selection)))
        draw({});
}

void RelationsArtist::schedule()
{
    m_isOutdated = m_job.isRunning();
    if (m_isOutdated || !m_wanted.selection.outline)
        return;
    m_isCancelled = false;
    const QString path = historyPathOf(m_wanted.selection);
    const auto work = [request = m_wanted, adjustments = std::exchange(m_adjustments, {}), cancelled = &m_isCancelled,
                       desk = m_desks.value(path, {graph::DrawingBoard(layoutStoreFor(path))})] {
        Result result{desk};
        graph::DrawingBoard &board = result.desk.board;
        for (const Adjustment &adjust : adjustments) {
            const auto outcome = adjust(board);
            result.storingFailure = outcome ? QString() : outcome.error();
        }
        const Selection &selection = request.selection;
        if (std::exchange(result.desk.outline, selection.outline).lock() != selection.outline)
            board.survey(selection.outline->history());
        // A whole history adds every table, so marks would say nothing.
        const Comparison ends = selection.isWholeHistory()
                                    ? Comparison{.before = selection.after(), .after = selection.after()}
                                    : ChangesQuery{{selection.outline, selection.first, selection.last}}.comparison();
        result.picture = board.draw(ends.before, ends.after, titleOf(selection), request.focus,
                                    [cancelled] { return cancelled->load(); });
        return result;
    };
    m_job.run(work, [this, request = m_wanted](const Result &result) { finish(request, result); });
}

void RelationsArtist::finish(const Request &request, const Result &result)
{
    m_desks.insert(historyPathOf(request.selection), result.desk);
    // A picture from before a move would show the table back at its old place.
    const bool isWanted = !m_isCancelled && m_adjustments.isEmpty();
    if (m_isOutdated)
        schedule();
    if (result.storingFailure)
        emit stored(*result.storingFailure);
    if (result.picture && isWanted)
        emit drawn(request, *result.picture);
}

} // namespace migrascope
