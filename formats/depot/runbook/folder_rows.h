#pragma once

#include "formats/depot/runbook/row_source.h"

namespace migrascope::depot {

/// The rows of a schema in Depot's layout for bulk data, `FOLDER/namespace/Name/*.json`. `known` are the keys that a
/// row may have, or none if that cannot be told; a key that is spelt otherwise is renamed, and any other is an error.
RowsRead readFolderRows(const QString &folder, const QString &schema, const QStringList &known,
                        const RowVisitor &visit);

} // namespace migrascope::depot
