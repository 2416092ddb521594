#pragma once

#include "formats/hasura/authoring/action_editor.h"
#include "formats/hasura/authoring/spot.h"
#include "models/authoring/form.h"

namespace migrascope::hasura {

/// The fields for the arguments of the action at `route`, which offer the names of `scope`.
QList<FormField> actionFields(const ActionEditor &editor, const Route &route, const Scope &scope);

} // namespace migrascope::hasura
