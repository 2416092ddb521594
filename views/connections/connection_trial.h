#pragma once

#include "models/database/cancellation.h"
#include "models/database/connection/address.h"
#include "views/widgets/latest_job.h"

namespace migrascope {

/// Opens a connection and closes it again, off the GUI thread.
class ConnectionTrial {
    Q_DISABLE_COPY_MOVE(ConnectionTrial)

public:
    ConnectionTrial() = default;
    ~ConnectionTrial() { cancel(); }

    /// `deliver` gets a sentence about what answered, unless the trial is cancelled first.
    void start(const database::Address &address, const std::function<void(const database::Result<QString> &)> &deliver);
    void cancel();

private:
    std::shared_ptr<database::Cancellation> m_cancellation;
    LatestJob m_job;
};

} // namespace migrascope
