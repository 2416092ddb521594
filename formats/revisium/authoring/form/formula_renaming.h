#pragma once

#include "formats/revisium/authoring/form/field_change.h"

namespace migrascope::revisium {

/// Rewrites each formula that uses the field at `field`, to use `name`.
QList<FieldChange> formulaChangesFor(const Node &schema, const Path &field, const QString &name);

/// A field's name as a formula has it: `price`, or `["net-price"]`.
QString formulaName(const QString &name);

} // namespace migrascope::revisium
