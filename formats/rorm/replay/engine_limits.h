#pragma once

#include "formats/rorm/model/model.h"
#include "models/schema/dialect.h"
#include "models/schema/table.h"

namespace migrascope::rorm {

/// Whether rorm has a column type for one of its own on this engine.
bool hasType(const QString &type, Dialect dialect);

// Each says why the SQL that rorm generates fails on an engine whatever the rows, or is empty if it does not.

/// For a column in CREATE TABLE or ADD COLUMN.
QString columnFailure(const Table &table, const Field &field, Dialect dialect);
/// For the reference from `column` to `key` of the table `target`.
QString foreignKeyFailure(const Column &column, const Table &target, const Column &key, Dialect dialect);
/// What ADD COLUMN fails on beyond that.
QString addColumnFailure(const Field &field, Dialect dialect);
QString dropColumnFailure(const Table &table, const Column &column, Dialect dialect);
QString renameColumnFailure(const Column &column, Dialect dialect);
QString dropTableFailure(const Table &table, Dialect dialect);

} // namespace migrascope::rorm
