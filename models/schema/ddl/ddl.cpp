#include "models/schema/ddl/ddl.h"

#include "models/schema/ddl/mysql/mysql_ddl.h"
#include "models/schema/ddl/postgres/postgres_ddl.h"
#include "models/schema/ddl/sqlite/sqlite_ddl.h"

namespace migrascope::ddl {

bool isOutsideSql(Dialect dialect, const NamedObject &object)
{
    // PostgreSQL's own triggers are recorded with their whole statements.
    return object.kind == NamedObject::Kind::Attachment ||
           (dialect == Dialect::Postgres && object.kind == NamedObject::Kind::Trigger &&
            !object.definition.startsWith("create", Qt::CaseInsensitive));
}

Statements statementsBetween(Dialect dialect, const Schema &from, const Schema &to)
{
    const Transition transition(dialect, from, to);
    return dialect == Dialect::Postgres ? postgres::statementsFor(transition)
           : dialect == Dialect::MySql  ? mysql::statementsFor(transition)
                                        : sqlite::statementsFor(transition);
}

} // namespace migrascope::ddl
