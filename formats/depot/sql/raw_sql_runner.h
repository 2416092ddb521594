#pragma once

#include "formats/depot/sql/aurora_database.h"

namespace migrascope::depot {

/// Replays the raw SQL entries of one deployment, after its schemas. What it cannot follow is an `opaque-statement`.
class RawSqlRunner {
public:
    explicit RawSqlRunner(const Definitions &definitions) : m_database(definitions) {}

    void run(const RawSql &raw, Replay &replay);

private:
    void runOnAurora(const RawSql &raw, Replay &replay);

    AuroraDatabase m_database;
};

/// One step for all the SQL of an entry, where that is not read.
void beginWholeStep(const RawSql &raw, Replay &replay);

/// What PostgreSQL's grammar refuses, whichever tables there are. The spans are in the expanded text.
Diagnostics syntaxErrorsIn(const ExpandedSql &sql);

} // namespace migrascope::depot
