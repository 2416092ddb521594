#pragma once

#include "models/database/postgres/running/wire.h"
#include "models/runbook/query.h"

namespace migrascope::database::postgres {

/// Does what a commit would do besides committing, where a savepoint stands for the transaction.
class MappedCommit {
public:
    /// Before a statement is sent: remembers what it sets up until the end of its transaction.
    void expect(const SqlStatement &statement, Wire &wire);
    /// SQL that checks the deferred constraints, and leaves each in its initial mode. Empty if there are none.
    static tl::expected<QByteArray, EngineError> constraintCheck(Wire &wire);
    /// Ends SET LOCAL, cursors without HOLD, and the rows or tables that ON COMMIT names.
    void complete(Wire &wire);
    /// The transaction was rolled back, which has ended all of that.
    void forget();

private:
    /// With the values that they had before. A null value is a setting that did not exist.
    QList<std::pair<QString, QString>> m_localSettings;
    QStringList m_dropped;
    QStringList m_emptied;
    bool m_mayHaveCursors = false;
};

} // namespace migrascope::database::postgres
