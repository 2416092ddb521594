#pragma once

#include "models/items/row.h"
#include "models/runbook/database_reader.h"
#include "models/runbook/row_report.h"

namespace migrascope {

/// One cell for each of the result's columns.
Rows resultSetRows(const ResultSet &result);

QStringList rowReportHeaders();
/// Each row field by field, before beside after. Those that failed come first.
/// `selection` is the migration, for the links.
Rows rowReportRows(const RowReport &report, const Selection &selection);

} // namespace migrascope
