#pragma once

#include "models/database/connection/connection.h"
#include "models/database/stage.h"

namespace migrascope::database::postgres {

/// Runs queries on one connection to a private database, as the server would run each whole text, and measures every
/// statement.
class QueryRunner {
public:
    /// What the owner of the private engine has to say about statements. Each may be null.
    struct Steward {
        /// Just before a statement is sent. A result stands in for the statement, which is then not sent.
        std::function<std::optional<Execution>(const SqlStatement &)> before{};
        /// The server has refused a statement, and all is as just before it. True: what it lacked has been provided, so
        /// it is sent again. The steward may also change the outcome, and add notes, which are kept.
        std::function<bool(const SqlStatement &, Execution &)> afterRefusal{};
    };

    /// `observer` is a second connection to the same database, from which locks can be seen.
    static std::unique_ptr<QueryRunner> make(Connection &connection, Connection &observer, Cancellation &cancellation,
                                             Steward steward);
    virtual ~QueryRunner() = default;

    /// As Stage::run().
    virtual Result<QList<Execution>> run(const Query &query, const Stage::Watcher &watcher) = 0;
    virtual bool isInTransaction() const = 0;
    /// As Stage::aside(), while isInTransaction(). What cannot be taken back there is NotRehearsable.
    virtual Result<> asideInTransaction(const std::function<void()> &work) = 0;
};

} // namespace migrascope::database::postgres
