#include "formats/hasura/runbook/server_objects.h"

#include "models/schema/ddl/quoting.h"

namespace migrascope::hasura {
namespace {

constexpr auto tablesOfEveryServer = R"(
    CREATE TABLE hdb_catalog.hdb_version (hasura_uuid uuid PRIMARY KEY DEFAULT gen_random_uuid(), version text,
        upgraded_on timestamptz, cli_state jsonb DEFAULT '{}', console_state jsonb DEFAULT '{}');
    CREATE TABLE hdb_catalog.schema_migrations (version bigint PRIMARY KEY, dirty boolean NOT NULL);
    CREATE TABLE hdb_catalog.event_log (id text PRIMARY KEY DEFAULT gen_random_uuid(), schema_name text,
        table_name text, trigger_name text, payload jsonb, delivered boolean DEFAULT false,
        error boolean DEFAULT false, archived boolean DEFAULT false, tries integer DEFAULT 0,
        created_at timestamp DEFAULT now(), next_retry_at timestamp);
    CREATE TABLE hdb_catalog.event_invocation_logs (id text PRIMARY KEY DEFAULT gen_random_uuid(), event_id text,
        status integer, request json, response json, created_at timestamp DEFAULT now());
)";

/// From 2.0 on, the metadata is one JSON value.
constexpr auto tablesOfServer1 = R"(
    ALTER TABLE hdb_catalog.event_log ADD locked boolean DEFAULT false;
    CREATE TABLE hdb_catalog.hdb_table (table_schema name, table_name name, configuration jsonb,
        is_enum boolean DEFAULT false, is_system_defined boolean DEFAULT false, PRIMARY KEY (table_schema, table_name));
    CREATE TABLE hdb_catalog.hdb_relationship (table_schema name, table_name name, rel_name text, rel_type text,
        rel_def jsonb, comment text, is_system_defined boolean DEFAULT false,
        PRIMARY KEY (table_schema, table_name, rel_name));
    CREATE TABLE hdb_catalog.hdb_permission (table_schema name, table_name name, role_name text, perm_type text,
        perm_def jsonb, comment text, is_system_defined boolean DEFAULT false,
        PRIMARY KEY (table_schema, table_name, role_name, perm_type));
    CREATE TABLE hdb_catalog.hdb_function (function_schema text, function_name text, configuration jsonb,
        is_system_defined boolean DEFAULT false, PRIMARY KEY (function_schema, function_name));
    CREATE TABLE hdb_catalog.event_triggers (name text PRIMARY KEY, type text, schema_name text, table_name text,
        configuration json, comment text);
    CREATE TABLE hdb_catalog.remote_schemas (id bigserial PRIMARY KEY, name text UNIQUE, definition json, comment text);
)";

constexpr auto tablesOfServer2 = R"(
    ALTER TABLE hdb_catalog.event_log ADD locked timestamptz;
    ALTER TABLE hdb_catalog.event_invocation_logs ADD trigger_name text;
    CREATE TABLE hdb_catalog.hdb_metadata (id integer PRIMARY KEY, metadata json, resource_version integer DEFAULT 1);
    CREATE FUNCTION hdb_catalog.gen_hasura_uuid() RETURNS uuid LANGUAGE sql AS 'SELECT gen_random_uuid()';
)";

bool isServerTrigger(const NamedObject &object)
{
    return object.kind == NamedObject::Kind::Trigger && object.name.startsWith(u"notify_hasura_");
}

QString triggerOn(const NamedObject &trigger, const Table &table, const QString &event = {})
{
    return ddl::quoted(Dialect::Postgres, trigger.name) + event + " ON " +
           ddl::quoted(Dialect::Postgres, table.space.isEmpty() ? QString("public") : table.space, table.name);
}

} // namespace

bool isServersOwn(const QString &space, const QString &name)
{
    // Under config version 3, a database has pgcrypto only if the server has had a use for it there.
    return space == u"hdb_catalog" || space == u"hdb_views" || name.startsWith(u"notify_hasura_") ||
           name == u"pgcrypto";
}

QString serverObjectsSql(int configVersion, bool withTables)
{
    QString sql = "CREATE EXTENSION IF NOT EXISTS pgcrypto SCHEMA public; CREATE SCHEMA IF NOT EXISTS hdb_catalog; "
                  "CREATE SCHEMA IF NOT EXISTS hdb_views;";
    if (withTables)
        sql += QString(tablesOfEveryServer) + (configVersion == 1 ? tablesOfServer1 : tablesOfServer2);
    return sql;
}

QString serverViewsRemoval(DatabaseReader &database)
{
    const ResultSet views = database.select("SELECT viewname FROM pg_catalog.pg_views WHERE schemaname = 'hdb_views'")
                                .value_or(ResultSet());
    QString sql;
    for (const QVariantList &row : views.rows)
        sql +=
            "DROP VIEW IF EXISTS " + ddl::quoted(Dialect::Postgres, "hdb_views", row.first().toString()) + " CASCADE;";
    return sql;
}

QString serverTriggersSql(const Changes &changes)
{
    QString drops;
    QString additions;
    for (const Change &change : changes) {
        if (const auto *dropped = std::get_if<DropObject>(&change); dropped && isServerTrigger(*dropped->before))
            drops += "DROP TRIGGER IF EXISTS " + triggerOn(*dropped->before, *dropped->table) + ';';
        if (const auto *added = std::get_if<AddObject>(&change); added && isServerTrigger(*added->after)) {
            const QString event = " AFTER " + added->after->name.section(u'_', -1);
            drops += "DROP TRIGGER IF EXISTS " + triggerOn(*added->after, *added->table) + ';';
            additions += "CREATE TRIGGER " + triggerOn(*added->after, *added->table, event) +
                         " FOR EACH ROW EXECUTE PROCEDURE hdb_catalog.notify_nobody();";
        }
    }
    if (additions.isEmpty())
        return drops;
    return drops +
           "CREATE OR REPLACE FUNCTION hdb_catalog.notify_nobody() RETURNS trigger LANGUAGE plpgsql "
           "AS 'BEGIN RETURN NULL; END';" +
           additions;
}

Schema withoutServerObjects(Schema schema)
{
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->kind == NamedObject::Kind::Attachment || isServerTrigger(*object))
            schema.remove(object->id);
    }
    return schema;
}

} // namespace migrascope::hasura
