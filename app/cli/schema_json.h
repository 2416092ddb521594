#pragma once

#include "models/schema/schema.h"

#include <QJsonObject>

namespace migrascope::cli {

QJsonObject schemaJson(const Schema &schema);

} // namespace migrascope::cli
