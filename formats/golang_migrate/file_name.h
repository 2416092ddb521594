#pragma once

#include "models/source/diagnostic.h"

namespace migrascope::golang_migrate {

/// `VERSION_TITLE.up.EXTENSION` or `VERSION_TITLE.down.EXTENSION`.
struct FileName {
    /// Absent if the number does not fit in 64 bits, for which the runner skips the file.
    std::optional<quint64> version{};
    QString title{};
    Direction direction = Direction::Up;
    QString extension{};

    static std::optional<FileName> parse(const QString &name);
};

/// The runner skips it, but its author seems to have meant it for a migration.
bool looksLikeMigration(const QString &name);

} // namespace migrascope::golang_migrate
