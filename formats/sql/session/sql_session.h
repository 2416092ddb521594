#pragma once

#include "models/history/replay.h"
#include "models/source/excerpt.h"

namespace migrascope::sql {

/// One text that a runner sends to the engine, split and parsed. Only a session of the same dialect can run it.
class ParsedSql {
public:
    virtual ~ParsedSql() = default;
    /// It holds only comments and white space.
    virtual bool isEmpty() const = 0;
};

using ParsedSqlPtr = std::shared_ptr<const ParsedSql>;

/// Stands in for one connection to an engine. The schema is the Replay's; the session has only what a connection
/// adds, such as its search path and its open transaction.
class Session {
public:
    virtual ~Session() = default;

    /// Adds a step for each statement, and reports syntax errors and all that the engine would refuse.
    /// The caller may change the schema between two runs.
    virtual void run(const ParsedSql &sql, Replay &replay) = 0;

    /// The runner's own transaction, around any number of runs.
    virtual void beginRunnerTransaction() = 0;
    virtual void endRunnerTransaction() = 0;
    /// Reports a transaction that the migration began and left open.
    virtual void endMigration(Replay &replay) = 0;

    /// An independent session in the same state, to try a down migration on.
    virtual std::unique_ptr<Session> fork() const = 0;
};

} // namespace migrascope::sql
