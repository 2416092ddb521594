#pragma once

#include "formats/rorm/model/operation.h"
#include "formats/rorm/reading/field_reader.h"

namespace migrascope::rorm {

/// Reads one element of `Operations`, in either spelling.
Operation readOperation(const Node &written, Reading &reading);

} // namespace migrascope::rorm
