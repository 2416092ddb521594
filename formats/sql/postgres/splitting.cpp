#include "formats/sql/postgres/postgres.h"

namespace migrascope::sql::postgres {

QList<SqlStatement> split(const Excerpt &text)
{
    return {SqlStatement{text}}; // PLACEHOLDER
}

} // namespace migrascope::sql::postgres
