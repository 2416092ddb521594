#pragma once

#include <QString>

#include <array>
#include <optional>

namespace migrascope {

enum class Dialect { Postgres, MySql, Sqlite };

inline constexpr std::array allDialects{Dialect::Postgres, Dialect::MySql, Dialect::Sqlite};

/// `postgres`, `mysql` or `sqlite`, as scripts see it.
QString dialectId(Dialect dialect);
QString dialectName(Dialect dialect);
std::optional<Dialect> dialectFromId(const QString &id);

} // namespace migrascope
