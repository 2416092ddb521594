#pragma once

#include "formats/revisium/authoring/form/table_editor.h"
#include "models/authoring/form.h"

namespace migrascope::revisium {

/// A row for each field and for the elements of each array, nested as they are.
FormGrid fieldGrid(const TableEditorPtr &table);

/// The root is then no row of the grid.
bool hasFields(const Node &schema);

} // namespace migrascope::revisium
