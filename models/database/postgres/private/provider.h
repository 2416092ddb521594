#pragma once

#include "models/database/postgres/private/host.h"
#include "models/database/postgres/private/refusals.h"
#include "models/database/postgres/running/query_runner.h"

namespace migrascope::database::postgres {

/// The steward of one connection. It provides the roles and extensions that a statement lacks, and tells a rehearsal's
/// limits from a migration's faults. It works on that same connection, whose open transaction no other could see.
class Provider {
public:
    Provider(const Host &host, Connection &connection, Surroundings surroundings);

    std::optional<Execution> before(const SqlStatement &statement);
    bool afterRefusal(const SqlStatement &statement, Execution &execution);

    const Surroundings &surroundings() const { return m_surroundings; }
    /// A role that a migration has dropped is not provided again.
    const QStringList &roleDrops() const { return m_roleDrops; }
    void setRoleDrops(const QStringList &statements) { m_roleDrops = statements; }

private:
    /// Each gives a note on what it provided, or nothing.
    QString provideRole(const SqlStatement &statement, const EngineError &error);
    QString provideDatabase(const SqlStatement &statement, const EngineError &error);
    QString provideRights(const SqlStatement &statement, const EngineError &error);
    bool provideExtension(const SqlStatement &statement, Execution &execution, const EngineError &error);

    /// Whatever SET ROLE is in force.
    bool runAsSessionUser(const QString &sql);

    const Host &m_host;
    Connection &m_connection;
    Surroundings m_surroundings;
    QStringList m_roleDrops;
    /// The last extension that was created for a block, which was then sent again.
    QString m_installed;
};

} // namespace migrascope::database::postgres
