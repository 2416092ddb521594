#pragma once

#include "models/source/excerpt.h"

#include <QStringList>

namespace migrascope {

/// One statement, with what its engine's grammar tells of it. An engine that splits for itself may leave the facts
/// unset.
struct SqlStatement {
    enum class Control { None, Begin, Commit, Rollback, Savepoint, Release, RollbackTo, TwoPhase };

    /// Without the last semicolon.
    Excerpt text{};
    Control control = Control::None;
    /// The grammar accepts it. If not, nothing else here is known.
    bool isParsed = true;
    /// The engine refuses it in a transaction: CONCURRENTLY, VACUUM.
    bool refusesTransaction = false;
    /// The statement's kind in the grammar's own words, and what else the engine's runner needs to know of it.
    QString kind{};
    QMap<QString, QStringList> facts{};
};

/// One text that the runner sends to the engine at once.
struct Query {
    enum class Origin {
        /// It stands in a migration's file.
        Written,
        /// The runner, or a projection, makes it from a step.
        Generated,
        /// The runner's own transactions and tracking table. It is reported only if it fails.
        Bookkeeping,
    };

    Excerpt text{};
    QList<SqlStatement> statements{};
    Origin origin = Origin::Written;
    /// What to tell the user beside the engine's error, should it fail.
    QString adviceOnFailure{};
};

} // namespace migrascope
