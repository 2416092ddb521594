#pragma once

#include "app/formats.h"
#include "models/graph/relations/drawing_board.h"
#include "tests/support/project.h"

namespace migrascope::testing {

/// One migration for each text.
inline History sqlHistory(const QByteArrayList &migrations, Dialect dialect = Dialect::Postgres)
{
    const Project project;
    for (qsizetype i = 0; i < migrations.size(); ++i)
        project.write(QString("%1_step.up.sql").arg(i + 1), migrations.at(i));
    return loadHistory(allFormats(), project.path(), {.dialect = dialect});
}

/// With the migrations from `first` to the last marked, or none.
inline graph::RelationGraph relationsOf(const History &history, int first = -1)
{
    const Schema &before = first < 0 ? history.latest() : history.migrations[first].before;
    return relationsBetween(before, history.latest(), graph::Atlas(history));
}

} // namespace migrascope::testing
