#pragma once

#include "formats/document/node.h"
#include "formats/hasura/layout/listing.h"
#include "formats/sql/session/sql_session.h"
#include "models/history/load_context.h"

namespace migrascope::hasura {

/// One call of the metadata API, as it is written.
struct Call {
    Node item{};
    /// The `sql` of a `run_sql`.
    Excerpt sqlText{};
    sql::ParsedSqlPtr sql{};
};

/// One up or down file, read and parsed.
struct ScriptFile {
    ListedFile listed{};
    SourceFilePtr source{};
    Diagnostics problems{};
    /// Hasura treats it as if it were not there.
    bool isEmpty = false;
    /// Of a SQL file.
    sql::ParsedSqlPtr sql{};
    /// Of a YAML file, with the members of each `bulk` in its place.
    std::vector<Call> calls{};
    /// The part that is broken, so that what it does is not known.
    Span unread{};
};

using ScriptFilePtr = std::shared_ptr<const ScriptFile>;

/// Safe on any thread. SQL is parsed only if it is `forPostgres`.
ScriptFilePtr readScriptFile(const ListedFile &listed, bool forPostgres, const LoadContext &context);

/// The same for a text that is at hand.
ScriptFile parseScriptFile(const ListedFile &listed, const SourceFilePtr &source, bool forPostgres);

/// The calls that one item of a YAML migration makes: itself, or the members of a `bulk`.
std::vector<Call> callsOf(const Node &item);

} // namespace migrascope::hasura
