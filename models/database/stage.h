#pragma once

#include "models/database/failure.h"
#include "models/runbook/database_reader.h"
#include "models/runbook/query.h"

namespace migrascope::database {

/// NotRehearsable: it may well work under the real runner, but cannot or must not be tried here.
enum class Outcome { Passed, Failed, NotRehearsable, NotRun };

struct TableLock {
    QString table{};
    /// As pg_locks spells it: `AccessExclusiveLock`.
    QString mode{};

    bool operator==(const TableLock &) const = default;
};

/// What an engine made of one statement.
struct Execution {
    Outcome outcome = Outcome::NotRun;
    double milliseconds = 0;
    /// Absent for a statement that has no count.
    std::optional<qint64> rows{};
    /// For each table, the strongest lock that the statement took beyond those that its transaction held already.
    QList<TableLock> locks{};
    /// Tables whose rows it copied to new storage, by their names afterwards.
    QStringList rewrites{};
    /// Set if it failed, and if the engine refused what is not rehearsable.
    std::optional<EngineError> error{};
    /// Whole sentences: why it is not rehearsable, what was done on its behalf, the engine's warnings.
    QStringList notes{};
};

/// Where migrations are rehearsed: one connection that stands in for the runner's. It belongs to one thread.
/// Its destructor leaves nothing behind. As a DatabaseReader it sees what that connection sees, open transaction and
/// all.
class Stage : public DatabaseReader {
public:
    struct Watcher {
        /// With the index of a statement in its query, just before it is sent.
        std::function<void(int)> starting{};
        /// A statement broke a constraint. During the call, the stage reads as it did just before that statement.
        std::function<void(int, const EngineError &)> violated{};
    };

    /// "PostgreSQL 15.18".
    virtual QString engine() const = 0;

    /// Runs the query as the engine would if it got the whole text at once. One result for each statement; those after
    /// the first that does not pass are NotRun. The stage can then still be read, and holds what the runner would
    /// leave.
    virtual Result<QList<Execution>> run(const Query &query, const Watcher &watcher) = 0;

    /// Calls `work`, which may run anything, and then brings back the schema, the rows and the connection's state.
    virtual Result<> aside(const std::function<void()> &work) = 0;

    /// Ends the runner's connection as the runner would, so a transaction left open is lost. The stage can still be
    /// read.
    virtual Result<> finish() = 0;
    /// What the user must know about this rehearsal, in whole sentences. Complete after finish().
    virtual QStringList notes() const = 0;
};

} // namespace migrascope::database
