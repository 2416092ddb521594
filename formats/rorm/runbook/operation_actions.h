#pragma once

#include "formats/rorm/model/operation.h"
#include "models/runbook/runbook.h"

namespace migrascope::rorm {

/// The texts that rorm sends for an operation, each as one prepared statement.
QList<Excerpt> textsOf(const Operation &operation, Dialect dialect);

/// Those texts, or why rorm cannot send them. `troubles` are where its SQL is known to fail, as whole sentences.
Actions actionsOf(const Operation &operation, Dialect dialect, const QStringList &troubles);

} // namespace migrascope::rorm
