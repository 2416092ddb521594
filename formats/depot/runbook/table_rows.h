#pragma once

#include "formats/depot/runbook/row_source.h"
#include "models/runbook/database_reader.h"

namespace migrascope::depot {

/// The table that holds a schema's rows. `schemas` are all that may have one. The error is whole sentences.
tl::expected<TablePtr, QString> tableHolding(const QString &schema, const QStringList &schemas, const Schema &catalog);

/// Reads the built-in fields that the table has, and a column for each property, in the order of the ids.
RowsRead readTableRows(DatabaseReader &database, const Table &table, const Definition &definition,
                       const RowVisitor &visit);

} // namespace migrascope::depot
