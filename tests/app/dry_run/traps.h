#pragma once

#include "models/schema/dialect.h"

#include <QList>

namespace migrascope::testing {

/// A migration that would change a database, or a file, under a careless rehearsal.
struct Trap {
    QString name{};
    /// `%1` is a folder in which anyone may write.
    QString sql{};
    /// The modes in which it cannot be rehearsed, and so ends the run.
    QStringList stopsIn{};
};

struct TrapCourse {
    /// Migration 1, which the target has had, and its rows.
    QString applied{};
    QString rows{};
    QList<Trap> traps{};
    /// Runs until it is stopped.
    QString endless{};
};

TrapCourse trapCourse(Dialect dialect);

} // namespace migrascope::testing
