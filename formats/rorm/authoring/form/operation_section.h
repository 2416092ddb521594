#pragma once

#include "formats/rorm/authoring/form/field_controls.h"
#include "formats/rorm/authoring/workbench.h"

namespace migrascope::rorm {

/// What an operation can name.
struct Surroundings {
    /// The schema before it.
    const Schema &schema;
    const SchemaNames &before;
    const SchemaNames &after;
};

FormSection operationSection(const Workbench &bench, const Controls &controls, const TomlPath &path,
                             const Surroundings &around);

} // namespace migrascope::rorm
