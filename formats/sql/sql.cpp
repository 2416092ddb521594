#include "formats/sql/sql.h"

#include "formats/sql/mysql/mysql.h"
#include "formats/sql/postgres/postgres.h"
#include "formats/sql/sqlite/sqlite.h"

namespace migrascope::sql {

ParsedSqlPtr parse(Dialect dialect, const Excerpt &text)
{
    return dialect == Dialect::Postgres ? postgres::parse(text)
           : dialect == Dialect::MySql  ? mysql::parse(text)
                                        : sqlite::parse(text);
}

std::unique_ptr<Session> openSession(Dialect dialect)
{
    return dialect == Dialect::Postgres ? postgres::openSession()
           : dialect == Dialect::MySql  ? mysql::openSession()
                                        : sqlite::openSession();
}

ReaderTolerance toleranceOf(Dialect dialect)
{
    return {.reader = dialectName(dialect),
            .acceptsByteOrderMark = dialect == Dialect::Sqlite,
            .acceptsInvalidUtf8 = dialect != Dialect::Postgres};
}

} // namespace migrascope::sql
