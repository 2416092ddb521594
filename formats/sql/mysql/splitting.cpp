#include "formats/sql/mysql/mysql.h"

namespace migrascope::sql::mysql {

QList<SqlStatement> split(const Excerpt &text)
{
    return {SqlStatement{text}}; // PLACEHOLDER
}

} // namespace migrascope::sql::mysql
