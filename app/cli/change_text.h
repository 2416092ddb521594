#pragma once

#include "models/schema/change.h"

namespace migrascope::cli {

/// One to a line, after a sign for its verb. An alteration has its two sides below it.
void printChanges(const Changes &changes);

/// Under a heading, if there are any.
void printResultingChanges(const Changes &changes);

/// For changes that lead from what should be there to what is. As "Add column" they would read like advice.
void printDifferences(const QString &indent, const Changes &changes);

} // namespace migrascope::cli
