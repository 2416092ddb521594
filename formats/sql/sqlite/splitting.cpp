#include "formats/sql/sqlite/sqlite.h"

namespace migrascope::sql::sqlite {

QList<SqlStatement> split(const Excerpt &text)
{
    return {SqlStatement{text}}; // PLACEHOLDER
}

} // namespace migrascope::sql::sqlite
