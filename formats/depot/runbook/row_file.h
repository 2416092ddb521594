#pragma once

#include "formats/depot/runbook/row_source.h"

namespace migrascope::depot {

/// Reads JSON objects that follow one another or stand in one array, holding only one at a time. The error names the
/// file and the line.
tl::expected<void, QString> readRowFile(const QString &path, const RowVisitor &visit);

} // namespace migrascope::depot
