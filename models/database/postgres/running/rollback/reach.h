#pragma once

#include "models/database/postgres/running/wire.h"
#include "models/runbook/query.h"

#include <QSet>

namespace migrascope::database::postgres {

/// All that a statement may set off: its own text, and through the catalog the functions, views, defaults, rules and
/// triggers behind its names.
struct Reach {
    static tl::expected<Reach, EngineError> of(const SqlStatement &statement, Wire &wire);

    /// What reaches beyond the transaction, in a word or two. Empty if nothing that can be read does.
    QString escape{};
    /// What runs SQL that cannot be read.
    QString opacity{};
    /// The oids of the sequences that it may move, other than by a trigger's nextval().
    QSet<uint> sequences{};
    bool movesAnySequence = false;
    bool firesTriggers = false;
};

/// A condition on `p`, a row of pg_proc: it is compiled or untrusted code that may do anything on the server.
QByteArray uncontainedFunctionSql(const Wire &wire);

} // namespace migrascope::database::postgres
