#pragma once

#include "app/cli/invocation.h"
#include "models/database/cancellation.h"
#include "models/database/connection/address.h"

#include <thread>

namespace migrascope::cli {

QCommandLineOption databaseOption();

/// The address in this option, if it is given. Its engine becomes the dialect of the load.
tl::expected<std::optional<database::Address>, QString> takeAddress(Invocation &call,
                                                                    const QString &option = "database");

/// The index of the migration that this option names, if it is given. `none` is -1, unless a migration has that name.
tl::expected<std::optional<int>, QString> migrationIn(const Invocation &call, const QString &option,
                                                      const History &history);

/// While it lives, SIGINT, SIGTERM and SIGHUP ask for a cancel, so that the job can clean up. A second one ends us.
class SignalCancellation {
public:
    SignalCancellation();
    ~SignalCancellation();
    Q_DISABLE_COPY_MOVE(SignalCancellation)

    database::Cancellation &cancellation() { return m_cancellation; }

private:
    database::Cancellation m_cancellation;
    std::thread m_listener;
};

} // namespace migrascope::cli
