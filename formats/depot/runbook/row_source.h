#pragma once

#include "formats/depot/expression/value.h"
#include "formats/depot/package/definition.h"

#include <tl/expected.hpp>

namespace migrascope::depot {

/// Returns false to stop.
using RowVisitor = std::function<bool(const expression::Fields &row)>;
/// Says in a few words where the rows came from, or in whole sentences why they could not be read.
using RowsRead = tl::expected<QString, QString>;

/// Names that are the same but for their case and punctuation have the same key: `givenName`, `GIVEN_NAME`.
QString looseKeyOf(const QString &name);

} // namespace migrascope::depot
