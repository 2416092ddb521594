#pragma once

#include "models/database/cancellation.h"
#include "models/database/connection/address.h"
#include "models/runbook/database_reader.h"

#include <QSqlDatabase>

namespace migrascope::database {

/// One Qt SQL connection. It belongs to the thread that opened it, which is never the GUI thread.
class Connection : public DatabaseReader {
public:
    /// The engine itself refuses every write through a ReadOnly connection, and no SQLite file is made.
    enum class Access { ReadOnly, ReadWrite };
    /// How long a read-only connection to a server waits for a lock.
    static constexpr int readerLockSeconds = 3;

    /// Ends within the time-out, or at once when cancelled. From then on `cancellation`, which must outlive the
    /// connection, stops whatever it runs within a second.
    static Result<std::unique_ptr<Connection>> open(const Address &address, Access access, Cancellation &cancellation);

    virtual const Address &address() const = 0;
    /// Its driver's handle() is the engine's native connection.
    virtual QSqlDatabase database() const = 0;
    /// "PostgreSQL 15.18", "MariaDB 10.11.6", "SQLite 3.40.1".
    virtual QString engine() const = 0;
    virtual bool usesTls() const { return false; }

    /// For our own SQL. Fails if any statement in it does. SQLite takes one statement.
    virtual tl::expected<void, EngineError> execute(const QString &sql) = 0;
    /// Names the cause and the remedy: a missing privilege, a lost connection, a cancel.
    virtual Failure explain(const EngineError &error) const = 0;
};

} // namespace migrascope::database
