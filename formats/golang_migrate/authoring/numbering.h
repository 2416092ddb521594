#pragma once

#include "formats/golang_migrate/listing.h"

#include <QDateTime>

namespace migrascope::golang_migrate {

/// The digits of the version that follows all of these, in their scheme: a count with its padding and step, Unix time
/// in any unit, or a date with or without a time. A message if the runner could not record it.
tl::expected<QString, QString> nextVersion(const Versions &versions, const QDateTime &now);

} // namespace migrascope::golang_migrate
