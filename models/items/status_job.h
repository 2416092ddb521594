#pragma once

#include "models/database/status/status.h"

#include <QFuture>

namespace migrascope {

/// Works out one status on a thread of its own. Nobody waits for it: dropping the job cancels it.
class StatusJob {
public:
    struct Request {
        HistoryPtr history{};
        database::Address address{};
        std::optional<int> after{};
        /// Serves in place of the database, if it can.
        std::optional<database::Reading> earlier{};
    };

    struct Outcome {
        database::Result<database::Status> status{};
        std::optional<database::Reading> reading{};
        /// The failure is the database's, so no edit will mend it.
        bool couldNotRead = false;
    };

    explicit StatusJob(Request request);
    ~StatusJob();
    Q_DISABLE_COPY_MOVE(StatusJob)

    QFuture<Outcome> outcome() const { return m_outcome; }

private:
    std::weak_ptr<database::Cancellation> m_cancellation;
    QFuture<Outcome> m_outcome;
};

} // namespace migrascope
