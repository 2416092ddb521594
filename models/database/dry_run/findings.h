#pragma once

#include "models/database/dry_run/starting_point.h"

namespace migrascope::database {

/// Says where a pass proves nothing about rows, since there were none. `catalog` is the stage's before the run.
QStringList noteOnMissingRows(const DryRunRequest &request, const StartingPoint &start, const Runbook &runbook,
                              DatabaseReader &stage, const Schema &catalog);

/// The differences that are not among the `known` ones.
SchemaComparison withoutKnown(SchemaComparison differences, const SchemaComparison &known);

} // namespace migrascope::database
