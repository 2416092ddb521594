#pragma once

#include "models/database/postgres/running/wire.h"
#include "models/database/stage.h"

#include <QHash>
#include <QSet>

namespace migrascope::database::postgres {

/// For each relation's oid, the strength of the strongest lock on it, from 1.
using LockStrengths = QHash<uint, int>;

/// Adds rows that begin with a relation's oid and a lock mode.
void addLocks(LockStrengths &locks, const QList<QStringList> &rows);

/// Tells which tables a statement locked and rewrote. It remembers every table, and after a statement reads again only
/// those that are locked: no table changes without a lock.
class TableWatch {
public:
    struct Table {
        QString space{};
        QString name{};
        uint file = 0;
        uint tablespace = 0;
    };

    /// Before a statement. It reads only after forget().
    Result<> prepare(Wire &wire);
    /// Something has changed or come back unwatched.
    void forget() { m_isCurrent = false; }
    std::optional<Table> table(uint oid) const;

    /// After a statement in a transaction. `first` is sent with the question.
    Result<> measure(Wire &wire, const QByteArray &first, const SqlStatement &statement, Execution &execution);
    /// For locks that were seen from another connection.
    void reportLocks(const LockStrengths &locks, Execution &execution);
    /// After VACUUM or CLUSTER outside a transaction, which leave no locks to tell what they rewrote.
    Result<> compareAll(Wire &wire, Execution &execution);

    /// A transaction that only a savepoint stands for keeps its locks.
    void endTransaction(bool keepsLocks);
    void endQuery() { m_madeInQuery.clear(); }

private:
    bool isNew(uint oid) const { return m_madeInTransaction.contains(oid) || m_madeInQuery.contains(oid); }
    void noteHiddenLocks(const SqlStatement &statement, Execution &execution) const;

    bool m_isCurrent = false;
    QHash<uint, Table> m_tables;
    QSet<uint> m_madeInTransaction;
    QSet<uint> m_madeInQuery;
    LockStrengths m_held;
    /// What a real commit would have released.
    LockStrengths m_kept;
};

} // namespace migrascope::database::postgres
