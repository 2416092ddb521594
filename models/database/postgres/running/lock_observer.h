#pragma once

#include "models/database/postgres/running/table_watch.h"

namespace migrascope::database::postgres {

/// Sees from a second connection the locks of a statement that runs outside a transaction, and so releases them as it
/// ends.
class LockObserver {
public:
    /// `process` is the pid of the server process to watch.
    LockObserver(Wire &observer, QByteArray process) : m_observer(observer), m_process(std::move(process)) {}
    ~LockObserver();
    Q_DISABLE_COPY_MOVE(LockObserver)

    /// A short statement would be over between two looks. This makes it wait at each table that it names, until its
    /// request for a lock has been seen.
    void holdUp(const SqlStatement &statement, Wire &runner, const TableWatch &tables);
    void look();
    const LockStrengths &locks() const { return m_locks; }

private:
    Wire &m_observer;
    QByteArray m_process;
    LockStrengths m_locks;
    int m_gates = 0;
};

} // namespace migrascope::database::postgres
