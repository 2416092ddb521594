#pragma once

#include "formats/hasura/authoring/collections.h"
#include "formats/hasura/record.h"
#include "models/authoring/assistance.h"

namespace migrascope::hasura {

/// All that exists at one point.
struct Scope {
    Schema schema{};
    Metadata metadata{};
    Collections collections{};
};

/// Runs files and actions from a point of a replayed history, and leaves the history as it is.
class Rehearsal {
public:
    /// Before the migration with this index, or after the last if that is their number.
    Rehearsal(const Record &record, const History &history, int next);
    /// Where the point's file begins to run.
    Rehearsal(const Record &record, const EditPoint &point);

    const Scope &scope() const { return m_scope; }
    const Diagnostics &diagnostics() const { return m_diagnostics; }

    void run(const ScriptFile &file);
    void run(const Node &action);
    /// The actions of a YAML file that end before `offset`, whatever stands after it.
    void runUpTo(const SourceFilePtr &file, int offset);
    /// What the SQL alone would make of the schema.
    Schema schemaAfterSql(const QString &sql) const;

private:
    const Record &m_record;
    Scope m_scope;
    std::unique_ptr<sql::Session> m_session;
    Diagnostics m_diagnostics;
};

} // namespace migrascope::hasura
