#pragma once

#include "models/schema/schema.h"

#include <QSqlDatabase>

#include <tl/expected.hpp>

namespace migrascope::database {

/// Reads what a live database holds, in the words that replay uses for the same engine.
class CatalogReader {
public:
    virtual ~CatalogReader() = default;

    /// Changes nothing, and leaves an open transaction open. The ids are the result's own, so it compares with a
    /// replayed schema by name only. The error is the engine's message.
    virtual tl::expected<Schema, QString> read(const QSqlDatabase &database) const = 0;
};

} // namespace migrascope::database
