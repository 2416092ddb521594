#pragma once

#include "formats/revisium/authoring/form/table_editor.h"
#include "models/authoring/form.h"

namespace migrascope::revisium {

// The controls for the node at one path of a table's schema.

FormField typeControl(const TableEditorPtr &table, const Path &path);
FormField foreignKeyControl(const TableEditorPtr &table, const Path &path);
/// For the keywords that its type has.
QList<FormField> detailControls(const TableEditorPtr &table, const Path &path);

} // namespace migrascope::revisium
