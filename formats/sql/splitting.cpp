#include "formats/sql/splitting.h"

#include "formats/sql/mysql/mysql.h"
#include "formats/sql/postgres/postgres.h"
#include "formats/sql/sqlite/sqlite.h"

namespace migrascope::sql {

Query queryOf(Dialect dialect, const Excerpt &text, Query::Origin origin)
{
    const auto split = dialect == Dialect::Postgres ? postgres::split
                       : dialect == Dialect::MySql  ? mysql::split
                                                    : sqlite::split;
    return {text, split(text), origin};
}

} // namespace migrascope::sql
