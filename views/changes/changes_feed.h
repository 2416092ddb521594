#pragma once

#include "models/items/changes_content.h"
#include "models/items/ddl_listing.h"
#include "views/widgets/latest_job.h"

namespace migrascope {

/// A ChangesContent, and what a filter leaves of it.
struct FilteredChanges {
    std::shared_ptr<const ChangesContent> all{};
    Rows rows{};
    DdlListing listing{};
};

/// Answers small queries at once, and large ones off the GUI thread. While they keep coming it finishes the one that it
/// is on and then takes the newest, so that the page moves during a drag.
class ChangesFeed : public QObject {
    Q_OBJECT

public:
    void request(const ChangesQuery &query, const QString &filter);
    /// Lets go of the history.
    void clear();
    /// The newest request has no answer yet.
    bool isBusy() const { return m_job.isRunning(); }

signals:
    void answered(const migrascope::FilteredChanges &changes);

private:
    using Answer = std::shared_ptr<const FilteredChanges>;

    /// If only the filter has changed since the latest answer, its content is used again.
    std::function<Answer()> work(const Answer &latest) const;
    void start(const Answer &latest);
    void publish(const Answer &answer);

    ChangesQuery m_query;
    QString m_filter;
    bool m_hasWaitingRequest = false;
    Answer m_answer;
    LatestJob m_job;
    /// Freeing a large answer takes longer than a frame.
    QThreadPool m_disposal;
};

} // namespace migrascope
