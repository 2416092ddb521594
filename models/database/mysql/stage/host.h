#pragma once

#include "models/database/isolation/private_folder.h"
#include "models/database/mysql/stage/settings.h"

namespace migrascope::database::mysql {

/// An empty database, and an account that has rights on it alone. Both go with this object.
struct Host {
    virtual ~Host() = default;

    /// The account that migrations run as, with the database.
    Address address{};
    /// The account may make others. No account on the server has a right that it lacks.
    bool managesAccounts = false;
    /// The server would put a table wherever DATA DIRECTORY says, so no text that could hold that clause may be sent.
    bool obeysFolderClauses = false;
    QStringList notes{};
};

using HostResult = Result<std::unique_ptr<Host>>;

/// A server of our own, which lives in `folder`.
HostResult startPrivateServer(const Settings &settings, const PrivateFolder &folder, Cancellation &cancellation);

/// A temporary database on somebody's server. Refused if a migration could reach anything else there.
HostResult borrowScratchServer(const Address &server, const Settings &settings, Cancellation &cancellation);

/// Judges the bare bytes, so that no SQL mode or comment can hide the clause.
bool couldNameFolder(const QByteArray &sql);

} // namespace migrascope::database::mysql
