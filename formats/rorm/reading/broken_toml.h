#pragma once

#include "formats/document/toml_outline.h"

namespace migrascope::rorm {

/// A syntax error, with advice and a fix where it is the usual one: `Operations = []` beside `[[...Operations]]`.
Diagnostic explained(Diagnostic syntaxError, const TomlOutline &outline);

} // namespace migrascope::rorm
