#pragma once

#include "formats/hasura/plan.h"

namespace migrascope::hasura {

/// For two files that share a version: a fix for each that gives its whole migration the next free version.
/// There is none if both belong to one migration.
QList<Fix> renumberingFixes(const ScriptFile &file, const ScriptFile &other, const FilesByVersion &all);

} // namespace migrascope::hasura
