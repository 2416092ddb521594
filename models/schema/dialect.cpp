#include "models/schema/dialect.h"

namespace migrascope {

QString dialectId(Dialect dialect)
{
    return dialect == Dialect::Postgres ? "postgres" : dialect == Dialect::MySql ? "mysql" : "sqlite";
}

QString dialectName(Dialect dialect)
{
    return dialect == Dialect::Postgres ? "PostgreSQL" : dialect == Dialect::MySql ? "MySQL" : "SQLite";
}

std::optional<Dialect> dialectFromId(const QString &id)
{
    const auto *const found = std::ranges::find(allDialects, id, dialectId);
    return found == allDialects.end() ? std::nullopt : std::optional(*found);
}

} // namespace migrascope
