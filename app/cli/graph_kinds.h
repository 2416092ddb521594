#pragma once

#include "app/cli/invocation.h"

namespace migrascope::cli {

/// Prints one kind of graph, in the form that `--output` names, as it is after the migration with the index `last`.
/// That is -1 in a history without migrations.
using GraphPrinter = void (*)(const Invocation &call, const History &history, int last);

void printDependencies(const Invocation &call, const History &history, int last);
void printRelations(const Invocation &call, const History &history, int last);

} // namespace migrascope::cli
