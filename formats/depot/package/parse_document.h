#pragma once

#include "formats/document/document.h"

namespace migrascope::depot {

/// As JSON or YAML, by the file's name.
Document parseDocument(const SourceFilePtr &file);

} // namespace migrascope::depot
