#pragma once

#include "formats/rorm/model/operation.h"
#include "formats/sql/session/sql_session.h"

namespace migrascope::rorm {

/// Replays the RawSQL operations of one history on one connection.
class RawSqlRunner {
public:
    /// `sink` is the one that the Replays report to.
    RawSqlRunner(DialectChoice engine, Diagnostics &sink) : m_engine(engine), m_sink(sink) {}

    void run(const RawSql &raw, const Span &span, Replay &replay);
    void endMigration(Replay &replay);

private:
    void runText(const RawSql &raw, const Node &text, Replay &replay);
    void reviseProblems(qsizetype first, const RawSql &raw, Replay &replay);

    DialectChoice m_engine;
    Diagnostics &m_sink;
    std::unique_ptr<sql::Session> m_session;
    bool m_isInTransaction = false;
    bool m_blocksGenerator = false;
};

} // namespace migrascope::rorm
