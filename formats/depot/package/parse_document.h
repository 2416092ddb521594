#pragma once

#include "formats/document/document.h"

namespace migrascope::depot {

bool isJsonFile(const QString &path);

/// As JSON or YAML, by the file's name.
Document parseDocument(const SourceFilePtr &file);
/// As much as can be made out of a text that does not parse. Only the `text` of its scalars is to be trusted.
Node sketchDocument(const SourceFilePtr &file);

} // namespace migrascope::depot
