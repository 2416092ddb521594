#pragma once

#include "formats/hasura/metadata/server.h"

namespace migrascope::hasura {

/// One `run_sql`, or one SQL file.
struct SqlRun {
    Span span{};
    bool cascade = false;
    /// The server compares the catalog before and after. Otherwise metadata keeps pointing at the old names.
    bool isChecked = true;
};

/// The diagnostic with this index is about what the SQL did to this table, column, key or function.
struct Blame {
    qsizetype diagnostic = 0;
    ObjectId culprit = 0;
};

/// Does to the metadata what the server does after SQL has turned `before` into the present schema.
/// What that changes is a step of its own.
QList<Blame> followSql(Server &server, const Schema &before, const SqlRun &run);
QString followingStepTitle();

} // namespace migrascope::hasura
