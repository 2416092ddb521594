#pragma once

#include "models/database/postgres/private/host.h"
#include "models/database/postgres/private/programs.h"
#include "models/database/postgres/private/survey.h"

namespace migrascope::database::postgres {

/// How a copy falls short of its target.
struct CopyReport {
    QStringList notes{};
    /// The bare names of the objects that it lacks.
    QStringList absent{};
};

/// Fills the host's database from the surveyed target, and closes the survey's connection.
///
/// All of the dump runs as the unprivileged role. So nothing in it ever has a superuser's rights, and the server
/// itself refuses what would reach outside: foreign servers, event triggers, untrusted languages.
Result<CopyReport> copyTarget(Survey &survey, const Host &host, const Installation &client, const StageRequest &request,
                              Cancellation &cancellation);

} // namespace migrascope::database::postgres
