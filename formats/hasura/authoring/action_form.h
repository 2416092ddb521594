#pragma once

#include "formats/hasura/record.h"
#include "models/authoring/assistance.h"
#include "models/authoring/form.h"

namespace migrascope::hasura {

/// For a YAML file of a history of config version 1.
Form actionForm(const RecordPtr &record, const EditPoint &point);

} // namespace migrascope::hasura
