#include "models/database/postgres/private/survey.h"

#include "models/database/postgres/private/own_sql.h"
#include "models/source/tr.h"

namespace migrascope::database::postgres {
namespace {

constexpr int oldestTargetVersion = 12;

/// The columns for other providers than libc come and go with the version.
constexpr auto databaseSql = R"(
SELECT datname::text, pg_encoding_to_char(encoding)::text, datcollate::text, datctype::text, j ->> 'datlocprovider',
       coalesce(j ->> 'datlocale', j ->> 'daticulocale'), j ->> 'daticurules', pg_database_size(d.oid)::text
FROM pg_database d, to_jsonb(d) AS j WHERE datname = current_database())";

/// The migrations run under the name of the connected role, unless that owns nothing and so cannot be their runner.
constexpr auto rolesSql = R"(
SELECT rolname::text, (rolname = current_user AND (
           rolsuper OR EXISTS (SELECT FROM pg_class WHERE relowner = r.oid)
                    OR EXISTS (SELECT FROM pg_namespace WHERE nspowner = r.oid)
                    OR EXISTS (SELECT FROM pg_database WHERE datdba = r.oid AND datname = current_database())))::int
FROM pg_roles r WHERE rolname !~ '^pg_')";

/// What any runner would get from the server, the database and the URL. reset_val is untouched by the driver.
constexpr auto targetSettingsSql = R"(
SELECT name, reset_val FROM pg_settings
WHERE name IN ('search_path', 'TimeZone', 'DateStyle', 'IntervalStyle', 'default_text_search_config')
   OR context = 'user' AND source IN ('client', 'database') AND name !~
      '[.]|^(application_name|client_encoding|default_transaction|idle_|tcp_|transaction_)|tablespace|preload'
UNION ALL
SELECT name, current_setting(name, true)
FROM pg_db_role_setting, unnest(setconfig) AS entry, split_part(entry, '=', 1) AS name
WHERE name ~ '[.]' AND name NOT IN (SELECT name FROM pg_settings)
  AND current_setting(name, true) IS NOT NULL
  AND setdatabase IN (0, (SELECT oid FROM pg_database WHERE datname = current_database()))
  AND setrole IN (0, (SELECT oid FROM pg_roles WHERE rolname = session_user)))";

constexpr auto accessSql = R"(
SELECT format('%I.%I', nspname, relname), (relkind = 'S')::int,
       (has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, 'SELECT'))::int,
       (relkind = 'r' AND row_security_active(c.oid))::int
FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
WHERE relkind IN ('r', 'p', 'S') AND nspname !~ '^pg_' AND nspname <> 'information_schema'
  AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = c.tableoid AND objid = c.oid AND deptype = 'e') ORDER BY 1)";

constexpr auto unreadableLargeObjectSql = R"(
SELECT 1 FROM pg_largeobject_metadata WHERE NOT pg_has_role(lomowner, 'USAGE') AND NOT EXISTS (
    SELECT FROM aclexplode(lomacl)
    WHERE privilege_type = 'SELECT' AND CASE grantee WHEN 0 THEN true ELSE pg_has_role(grantee, 'USAGE') END)
LIMIT 1)";

constexpr auto targetExtensionsSql = R"(
SELECT extname::text, nspname::text FROM pg_extension e JOIN pg_namespace n ON n.oid = extnamespace
WHERE extname <> 'plpgsql' ORDER BY e.oid)";

Result<> beginSnapshot(Survey &survey)
{
    Connection &target = *survey.connection;
    // Behind a pooler, a read-only connection comes with a transaction of its own.
    const QString opening = QString(own::isInTransaction(target) ? "ROLLBACK;" : "") +
                            "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL search_path = pg_catalog";
    // No snapshot can be exported from within a reader's savepoint.
    QString holding = QString("SELECT set_config('migrascope.snapshot', pg_export_snapshot(), true);"
                              "SET LOCAL lock_timeout = %1; SET LOCAL statement_timeout = 0;"
                              "SET LOCAL idle_in_transaction_session_timeout = 0")
                          .arg(copyLockWaitMilliseconds);
    if (survey.blueprint.version >= 17)
        holding += "; SET LOCAL transaction_timeout = 0";
    return own::perform(target, opening)
        .and_then([&] { return own::rows(target, targetSettingsSql); })
        .and_then([&](const own::Rows &settings) {
            for (const QStringList &setting : settings)
                survey.blueprint.settings.insert(setting[0], setting[1]);
            return own::perform(target, holding);
        })
        .and_then([&] { return own::column(target, "SELECT current_setting('migrascope.snapshot')"); })
        .map([&](const QStringList &snapshot) { survey.snapshot = snapshot.value(0); });
}

Result<> surveyDatabase(Survey &survey, const StageRequest &request)
{
    return own::rows(*survey.connection, databaseSql)
        .and_then([&](const own::Rows &rows) {
            const QStringList row = rows.value(0);
            Blueprint &blueprint = survey.blueprint;
            blueprint.database = row.value(0);
            blueprint.encoding = row.value(1);
            blueprint.localeName = row.value(5).isEmpty() ? row.value(2) : row.value(5);
            blueprint.localeClauses =
                QString("LC_COLLATE %1 LC_CTYPE %2").arg(own::text(row.value(2)), own::text(row.value(3)));
            if (row.value(4) == u"i")
                blueprint.localeClauses += " LOCALE_PROVIDER icu ICU_LOCALE " + own::text(row.value(5));
            else if (row.value(4) == u"b")
                blueprint.localeClauses += " LOCALE_PROVIDER builtin BUILTIN_LOCALE " + own::text(row.value(5));
            if (!row.value(6).isEmpty())
                blueprint.localeClauses += " ICU_RULES " + own::text(row.value(6));
            return request.copiesRows(row.value(7).toLongLong());
        })
        .map([&](bool copiesRows) { survey.copiesRows = copiesRows; });
}

Result<> surveySurroundings(Survey &survey)
{
    Connection &target = *survey.connection;
    Blueprint &blueprint = survey.blueprint;
    return own::rows(target, rolesSql)
        .and_then([&](const own::Rows &roles) {
            for (const QStringList &role : roles) {
                blueprint.otherRoles << role[0];
                if (role[1] == u"1")
                    blueprint.role = role[0];
            }
            blueprint.otherRoles.removeAll(blueprint.role);
            return own::rows(target, targetExtensionsSql);
        })
        .and_then([&](const own::Rows &extensions) {
            for (const QStringList &extension : extensions)
                survey.extensions << Extension{extension[0], extension[1]};
            return own::column(target,
                               "SELECT name FROM pg_available_extensions UNION SELECT extname FROM pg_extension");
        })
        .map([&](const QStringList &offered) { blueprint.offeredExtensions = offered; });
}

Result<> lockTables(Connection &target, const QStringList &tables)
{
    if (tables.isEmpty())
        return {};
    const auto locked = target.execute(QString("LOCK TABLE %1 IN ACCESS SHARE MODE").arg(tables.join(", ")));
    if (locked)
        return {};
    if (locked.error().code != u"55P03")
        return tl::make_unexpected(target.explain(locked.error()));
    return fail(Failure::Kind::Other,
                Tr::tr("Another session holds an exclusive lock on a table, so it cannot be copied."),
                Tr::tr("Try again when that session has finished."));
}

Result<> surveyAccess(Survey &survey)
{
    Connection &target = *survey.connection;
    const auto relations = own::rows(target, accessSql);
    if (!relations)
        return tl::make_unexpected(relations.error());
    QStringList tables;
    QStringList unreadable;
    QStringList filtered;
    for (const QStringList &row : *relations) {
        const bool isSequence = row[1] == u"1";
        if (row[2] != u"1")
            (isSequence ? survey.unreadableSequences : unreadable) << row[0];
        if (row[3] == u"1")
            filtered << row[0];
        if (!isSequence)
            tables << row[0];
    }
    if (!unreadable.isEmpty()) {
        return fail(Failure::Kind::MissingPrivilege,
                    Tr::tr("This role may not read %1, so the database cannot be copied.").arg(own::someOf(unreadable)),
                    Tr::tr("Grant it USAGE on the schemas and SELECT on the tables, or the role pg_read_all_data."));
    }
    if (survey.copiesRows && !filtered.isEmpty()) {
        return fail(Failure::Kind::MissingPrivilege,
                    Tr::tr("Row security may hide rows of %1 from this role, so a copy would be incomplete.")
                        .arg(own::someOf(filtered)),
                    Tr::tr("Connect as a role with BYPASSRLS, or copy no rows."));
    }
    return lockTables(target, tables)
        .and_then([&] { return own::column(target, unreadableLargeObjectSql); })
        .map([&](const QStringList &found) { survey.hasUnreadableLargeObjects = !found.isEmpty(); });
}

} // namespace

Result<Survey> Survey::take(const Address &target, const StageRequest &request, Cancellation &cancellation)
{
    auto connection = Connection::open(target, Connection::Access::ReadOnly, cancellation);
    if (!connection)
        return tl::make_unexpected(connection.error());
    Survey survey{std::move(*connection)};
    survey.blueprint.version = own::majorVersion(*survey.connection);
    if (survey.blueprint.version < oldestTargetVersion) {
        return fail(Failure::Kind::Other, Tr::tr("%1 is too old to be copied: that needs version %2 or later.")
                                              .arg(survey.connection->engine())
                                              .arg(oldestTargetVersion));
    }
    return beginSnapshot(survey)
        .and_then([&] { return surveyDatabase(survey, request); })
        .and_then([&] { return surveyAccess(survey); })
        .and_then([&] { return surveySurroundings(survey); })
        .and_then([&] { return readInventory(*survey.connection); })
        .map([&](const Inventory &inventory) {
            survey.inventory = inventory;
            return std::move(survey);
        });
}

} // namespace migrascope::database::postgres
