#pragma once

#include "models/runbook/runbook.h"

namespace migrascope::database {

/// Without what the runner owns, and without attachments, which no catalog lists.
Schema withoutRunnersOwn(Schema schema, const Runbook &runbook);

/// The part of a catalog that the history answers for, under the names that replay gives it. What is provided by others
/// is left out, and what a search path has put in another namespace stands in the default one.
Schema historysPartOf(const Schema &catalog, const Schema &expected, QStringList &caveats);

} // namespace migrascope::database
