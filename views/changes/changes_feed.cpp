#include "views/changes/changes_feed.h"

namespace migrascope {

void ChangesFeed::request(const ChangesQuery &query, const QString &filter)
{
    const bool isSameKind = query.selection.outline == m_query.selection.outline &&
                            query.wantsDdl == m_query.wantsDdl && query.sides.has_value() == m_query.sides.has_value();
    m_query = query;
    m_filter = filter;
    const bool isSmall = query.isSmall();
    m_hasWaitingRequest = !isSmall && isSameKind && m_job.isRunning();
    if (isSmall) {
        m_job.cancel();
        publish(work(m_answer)());
    } else if (!m_hasWaitingRequest) {
        start(m_answer);
    }
}

void ChangesFeed::clear()
{
    m_job.cancel();
    m_query = {};
    m_answer.reset();
}

std::function<ChangesFeed::Answer()> ChangesFeed::work(const Answer &latest) const
{
    const auto known = latest && latest->all->query == m_query ? latest->all : nullptr;
    return [known, query = m_query, filter = m_filter] {
        const auto all = known ? known : std::make_shared<const ChangesContent>(contentFor(query));
        return std::make_shared<const FilteredChanges>(
            FilteredChanges{all, rowsMatching(all->rows, filter), DdlListing(pairsMatching(all->pairs, filter))});
    };
}

void ChangesFeed::start(const Answer &latest)
{
    m_job.run(work(latest), [this](const Answer &answer) {
        if (std::exchange(m_hasWaitingRequest, false))
            start(answer);
        publish(answer);
    });
}

void ChangesFeed::publish(const Answer &answer)
{
    Answer earlier = std::exchange(m_answer, answer);
    emit answered(*answer);
    m_disposal.start([earlier = std::move(earlier)]() mutable { earlier.reset(); });
}

} // namespace migrascope
