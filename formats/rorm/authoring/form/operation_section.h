#pragma once

#include "formats/rorm/authoring/form/controls.h"
#include "formats/rorm/authoring/workbench.h"

namespace migrascope::rorm {

/// For the operation at `path`, which turns the schema `before` into `after`.
FormSection operationSection(const Workbench &bench, const Controls &controls, const TomlPath &path,
                             const Schema &before, const Schema &after);

} // namespace migrascope::rorm
