#pragma once

#include "tests/support/engines/engine.h"

namespace migrascope::testing {

/// Adds a row with the column `statements` for each case in the `*.sql` files of a folder of the checkout.
///
///     -- A title starts a case, on an empty database
///     CREATE TABLE t (a int,
///         b int)
///     ! DROP TABLE missing
///
/// A line, with the indented lines below it, is sent as one text. The engine must refuse those that start with "!".
void addStatementCases(const QString &folder);

/// Where the engine disagrees with replay or with the marks; empty if nowhere.
QString compareStatements(Engine &engine, const QStringList &statements);

} // namespace migrascope::testing
