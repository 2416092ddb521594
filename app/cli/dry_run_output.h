#pragma once

#include "models/database/dry_run/report.h"

#include <QJsonObject>

namespace migrascope::cli {

/// With `isVerbose`, every row that a row report has kept, and not just the first few.
void printMigrationResult(const History &history, const database::MigrationResult &result, bool isVerbose);
/// All that follows the migrations: the resulting changes, the findings, the notes and the verdict.
void printConclusion(const database::DryRunReport &report);

QJsonObject dryRunJson(const database::DryRunReport &report);

} // namespace migrascope::cli
