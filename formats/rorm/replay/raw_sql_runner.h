#pragma once

#include "formats/rorm/model/operation.h"
#include "formats/sql/session/sql_session.h"

namespace migrascope::rorm {

/// Replays the RawSQL operations of one history on one connection.
class RawSqlRunner {
public:
    explicit RawSqlRunner(DialectChoice engine) : m_engine(engine) {}
    /// The copy has a connection of its own.
    RawSqlRunner(const RawSqlRunner &other);
    RawSqlRunner &operator=(const RawSqlRunner &) = delete;

    /// `sink` is the one that `replay` reports to.
    void run(const RawSql &raw, const Span &span, Replay &replay, Diagnostics &sink);
    void endMigration(Replay &replay);

private:
    void runText(const RawSql &raw, const Node &text, Replay &replay, Diagnostics &sink);
    void reviseProblems(qsizetype first, const RawSql &raw, Replay &replay, Diagnostics &sink) const;

    DialectChoice m_engine;
    std::unique_ptr<sql::Session> m_session;
    bool m_isInTransaction = false;
    bool m_blocksGenerator = false;
};

} // namespace migrascope::rorm
