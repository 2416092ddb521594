#pragma once

#include "formats/sql/undo/marked_script.h"

namespace migrascope::sql::undo {

/// What the statements cannot bring back of rows and values, and where rows may stop them.
void markData(Dialect dialect, const Migration &migration, MarkedScript &script);

/// What the up did beside changing the schema, and what of it was not understood.
void markSteps(Dialect dialect, const Migration &migration, MarkedScript &script);

/// What the things that are made again had been given beyond what a Schema holds.
void markUntracked(Dialect dialect, const Migration &migration, std::span<const Migration> earlier,
                   MarkedScript &script);

/// The positions of the statements that replay refuses.
QList<qsizetype> refusedAmong(Dialect dialect, const Schema &start, const ddl::Statements &statements);

/// A view or trigger that names something missing makes SQLite refuse ALTER TABLE on any table, so all are set aside.
ddl::Statements withBrokenViewsSetAside(const Schema &start, const Schema &goal, const ddl::Statements &statements);

/// Replays the statements on `start`, and marks those that are refused and all that then differs from `goal`.
void markDifferences(Dialect dialect, Schema start, Schema goal, MarkedScript &script);

} // namespace migrascope::sql::undo
