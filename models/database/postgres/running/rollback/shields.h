#pragma once

#include "models/database/postgres/running/rollback/reach.h"

#include <QHash>

namespace migrascope::database::postgres {

/// Makes what PostgreSQL changes in place roll back. A no-change ALTER gives the transaction its own copy of a
/// sequence, or of a table's row in pg_class, and later changes go to that copy.
class Shields {
public:
    Shields(Wire &wire, Wire &observer) : m_wire(wire), m_observer(observer) {}

    /// The error's `table` is the sequence that could not be shielded. `login` is the oid of the role that logged in.
    std::optional<EngineError> shieldSequences(const Reach &reach, const QByteArray &login);
    /// An index build writes its count of rows to pg_class, where the planner reads it.
    std::optional<EngineError> shieldEstimates(const SqlStatement &statement);

    /// Looks for sequences that the server process with this pid has advanced unshielded.
    void findAdvanced(const QByteArray &process);
    const QStringList &advanced() const { return m_advanced; }

private:
    std::optional<EngineError> alter(const QString &sql);

    Wire &m_wire;
    Wire &m_observer;
    /// The file of each sequence before it was shielded. A rollback to a savepoint may bring it back.
    QHash<uint, uint> m_originalFiles;
    QStringList m_advanced;
};

} // namespace migrascope::database::postgres
