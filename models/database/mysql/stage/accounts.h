#pragma once

#include "models/database/connection/connection.h"
#include "models/runbook/query.h"

namespace migrascope::database::mysql {

/// Makes the users and roles that a statement needs and the private server lacks. Gives a note for each.
QStringList provideAccounts(Connection &connection, const SqlStatement &statement);

/// All users and roles of a private MariaDB but our own, with their rights.
class Accounts {
public:
    explicit Accounts(Connection &connection);
    /// Makes the server's accounts these again.
    Result<> restore(Connection &connection) const;

private:
    QStringList m_removals;
    QStringList m_creations;
    QStringList m_grants;
};

} // namespace migrascope::database::mysql
