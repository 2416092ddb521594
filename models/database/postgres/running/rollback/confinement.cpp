#include "models/database/postgres/running/rollback/confinement.h"

#include "models/database/postgres/running/rollback/code_findings.h"
#include "models/database/postgres/running/rollback/reach.h"
#include "models/source/tr.h"

namespace migrascope::database::postgres {
namespace {

// Before 16, CREATEROLE can grant itself the rights to files and programs. Anyone may end the connections of their own
// roles, and write a message to a logical replication slot. A trigger's function needs no right to execute.
constexpr auto exitsSql = R"(
WITH mine AS (
    SELECT oid FROM pg_roles WHERE pg_has_role(@login::oid, oid, 'MEMBER')
), mighty AS (
    SELECT oid, rolname FROM pg_roles
    WHERE rolsuper OR rolreplication OR rolcreaterole AND current_setting('server_version_num')::int < 160000
       OR rolname IN ('pg_read_server_files', 'pg_write_server_files', 'pg_execute_server_program',
                      'pg_signal_backend', 'pg_checkpoint', 'pg_create_subscription')
)
SELECT kind, name FROM (
    SELECT 1 AS place, 'role' AS kind, rolname::text AS name FROM mighty WHERE oid = @login::oid
    UNION ALL
    SELECT 2, 'role', rolname FROM mighty JOIN mine USING (oid)
    UNION ALL
    SELECT 3, 'function', proname FROM pg_proc p
    WHERE (@uncontained OR proacl IS NOT NULL AND proname ~ @escaping
           OR prosecdef AND EXISTS (SELECT FROM mighty WHERE pg_has_role(proowner, mighty.oid, 'MEMBER')))
      AND (prorettype IN ('trigger'::regtype, 'event_trigger'::regtype)
           OR EXISTS (SELECT FROM mine WHERE has_function_privilege(mine.oid, p.oid, 'EXECUTE')))
    UNION ALL
    SELECT 4, 'server', srvname FROM pg_foreign_server
    UNION ALL
    SELECT 5, 'slot', slot_name FROM pg_replication_slots WHERE database = current_database()
    UNION ALL
    SELECT 6, 'session', usename FROM pg_stat_activity
    WHERE usesysid IN (TABLE mine) AND pid NOT IN (pg_backend_pid(), @observer)
) AS exits ORDER BY place, name LIMIT 1)";

} // namespace

tl::expected<QString, EngineError> whyNotConfined(Wire &wire, const QByteArray &login, const QByteArray &observer)
{
    const QByteArray sql = QByteArray(exitsSql)
                               .replace("@login", login)
                               .replace("@observer", observer)
                               .replace("@uncontained", uncontainedFunctionSql(wire))
                               .replace("@escaping", wire.literal(escapingNamesPattern()));
    // A transaction keeps its first view of the other sessions.
    wire.ask("SELECT pg_stat_clear_snapshot()");
    const Reply reply = wire.ask(sql);
    if (reply.error)
        return tl::make_unexpected(*reply.error);
    if (reply.rows.isEmpty())
        return QString();
    const QString kind = reply.rows[0][0];
    const QString clause = kind == u"role"       ? Tr::tr("this login has the far-reaching rights of the role %1")
                           : kind == u"function" ? Tr::tr("the function %1 can reach outside the database")
                           : kind == u"server"   ? Tr::tr("the foreign server %1 leads outside the database")
                           : kind == u"slot"     ? Tr::tr("it could write to the replication slot %1")
                                                 : Tr::tr("it could end the other connections of the role %1");
    return clause.arg(reply.rows[0][1]);
}

} // namespace migrascope::database::postgres
