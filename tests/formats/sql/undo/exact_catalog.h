#pragma once

#include "tests/support/engines/engine.h"

namespace migrascope::testing {

/// The engine's own account of everything in the database, expressions and bodies included, and owing nothing to
/// replay. Each line is a subject as a Loss names it, a tab, and a fact. Sorted; the order of columns does not show.
QStringList exactCatalog(const Engine &engine);

/// The first column of each row.
QStringList valuesOf(const Engine &engine, const QString &query);

} // namespace migrascope::testing
