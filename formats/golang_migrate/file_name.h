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
    bool hasSqlExtension() const;
};

/// The runner records versions as signed numbers.
inline constexpr quint64 highestVersion = std::numeric_limits<qint64>::max();

QString fileNameOf(const QString &digits, const QString &title, Direction direction, const QString &extension);

/// The runner skips it, but its author seems to have meant it for a migration.
bool looksLikeMigration(const QString &name);

} // namespace migrascope::golang_migrate
