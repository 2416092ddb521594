#include "tests/formats/sql/undo/exact_catalog.h"

#include <QRegularExpression>
#include <QSqlError>
#include <QSqlQuery>
#include <QSqlRecord>

namespace migrascope::testing {
namespace {

constexpr auto postgresFacts = R"(
WITH n AS (SELECT oid, nspname, nspacl, CASE nspname WHEN 'public' THEN '' ELSE nspname || '.' END AS prefix
           FROM pg_namespace WHERE nspname !~ '^pg_' AND nspname <> 'information_schema'),
     own AS (SELECT objid FROM pg_depend WHERE deptype = 'e'),
     c AS (SELECT c.*, prefix || relname AS subject FROM pg_class c JOIN n ON n.oid = relnamespace
           WHERE c.oid NOT IN (TABLE own))
SELECT nspname::text, concat_ws(' ', 'schema', obj_description(oid, 'pg_namespace')) FROM n
UNION ALL SELECT extname, concat_ws(' ', 'extension', extnamespace::regnamespace) FROM pg_extension
UNION ALL SELECT subject, concat_ws(' ', relkind, relpersistence, relrowsecurity, relforcerowsecurity, relreplident,
        (SELECT array_agg(o ORDER BY o) FROM unnest(reloptions) o), reloftype::regtype,
        nullif(relacl, acldefault('r', relowner)), pg_get_expr(relpartbound, oid), pg_get_partkeydef(oid),
        obj_description(oid, 'pg_class'), CASE WHEN relkind IN ('v', 'm') THEN pg_get_viewdef(oid) END,
        (SELECT array_agg(inhparent::regclass::text ORDER BY 1) FROM pg_inherits WHERE inhrelid = c.oid))
    FROM c WHERE relkind NOT IN ('i', 'I', 'S')
UNION ALL SELECT subject || '.' || attname, concat_ws(' ', format_type(atttypid, atttypmod), attnotnull, attidentity,
        attgenerated, attislocal, attcollation::regcollation, attstorage, attstattarget, pg_get_expr(adbin, adrelid),
        col_description(c.oid, attnum))
    FROM c JOIN pg_attribute ON attrelid = c.oid LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
    WHERE relkind NOT IN ('i', 'I', 'S') AND attnum > 0 AND NOT attisdropped
UNION ALL SELECT subject || '.' || conname, concat_ws(' ', pg_get_constraintdef(k.oid), obj_description(k.oid, 'pg_constraint'))
    FROM c JOIN pg_constraint k ON conrelid = c.oid
    WHERE contype <> 'n' AND NOT EXISTS (SELECT FROM pg_constraint p WHERE p.oid = k.conparentid AND p.conrelid = c.oid)
UNION ALL SELECT c.subject || '.' || i.relname, concat_ws(' ', pg_get_indexdef(i.oid), i.relispartition, obj_description(i.oid, 'pg_class'))
    FROM c JOIN pg_index ON indrelid = c.oid JOIN c i ON i.oid = indexrelid
UNION ALL SELECT subject, concat_ws(' ', seqtypid::regtype, seqstart, seqincrement, seqmin, seqmax, seqcache, seqcycle,
        obj_description(c.oid, 'pg_class'),
        (SELECT attrelid::regclass || '.' || attname FROM pg_depend JOIN pg_attribute ON (attrelid, attnum) = (refobjid, refobjsubid)
         WHERE objid = c.oid AND classid = 'pg_class'::regclass))
    FROM c JOIN pg_sequence ON seqrelid = c.oid
UNION ALL SELECT subject || '.' || tgname, concat_ws(' ', pg_get_triggerdef(t.oid), tgenabled, obj_description(t.oid, 'pg_trigger'))
    FROM c JOIN pg_trigger t ON tgrelid = c.oid WHERE NOT tgisinternal
UNION ALL SELECT subject || '.' || polname, concat_ws(' ', polcmd, polpermissive, polroles, pg_get_expr(polqual, c.oid),
        pg_get_expr(polwithcheck, c.oid))
    FROM c JOIN pg_policy ON polrelid = c.oid
UNION ALL SELECT subject || '.' || rulename, concat_ws(' ', pg_get_ruledef(r.oid), ev_enabled)
    FROM c JOIN pg_rewrite r ON ev_class = c.oid WHERE rulename <> '_RETURN'
UNION ALL SELECT prefix || proname, concat_ws(' ', p.oid::regprocedure, proacl, obj_description(p.oid, 'pg_proc'),
        CASE WHEN prokind <> 'a' THEN pg_get_functiondef(p.oid) END)
    FROM pg_proc p JOIN n ON n.oid = pronamespace WHERE p.oid NOT IN (TABLE own)
UNION ALL SELECT prefix || typname, concat_ws(' ', typtype, format_type(typbasetype, typtypmod), typnotnull, typdefault,
        typcollation, obj_description(t.oid, 'pg_type'),
        (SELECT array_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = t.oid),
        (SELECT array_agg(conname || pg_get_constraintdef(oid) ORDER BY conname) FROM pg_constraint WHERE contypid = t.oid))
    FROM pg_type t JOIN n ON n.oid = typnamespace WHERE typtype IN ('e', 'd', 'r', 'm') AND t.oid NOT IN (TABLE own))";

constexpr auto mariaDbFacts = R"(
SELECT table_name, concat_ws(' ', table_type, engine, table_collation, create_options, table_comment)
    FROM information_schema.tables WHERE table_schema = database() AND table_type NOT IN ('VIEW', 'TEMPORARY');
SELECT table_name, concat_ws(' ', check_option, security_type, algorithm)
    FROM information_schema.views WHERE table_schema = database();
SELECT concat(table_name, '.', column_name), concat_ws(' ', column_type, is_nullable, nullif(column_default, 'NULL'), collation_name,
        extra, generation_expression, column_comment)
    FROM information_schema.columns WHERE table_schema = database()
        AND table_name NOT IN (SELECT table_name FROM information_schema.views WHERE table_schema = database());
SELECT table_name, concat_ws(' ', ordinal_position, column_name) FROM information_schema.columns
    WHERE table_schema = database() AND table_name IN (SELECT table_name FROM information_schema.views WHERE table_schema = database());
SELECT concat(table_name, '.', index_name), concat_ws(' ', seq_in_index, column_name, non_unique, sub_part, collation, index_type,
        index_comment, ignored)
    FROM information_schema.statistics WHERE table_schema = database();
SELECT concat(table_name, '.', constraint_name), concat_ws(' ', ordinal_position, column_name, referenced_table_name, lower(referenced_column_name))
    FROM information_schema.key_column_usage WHERE table_schema = database() AND referenced_table_name IS NOT NULL;
SELECT concat(table_name, '.', constraint_name), replace(concat_ws(' ', update_rule, delete_rule), 'NO ACTION', 'RESTRICT')
    FROM information_schema.referential_constraints WHERE constraint_schema = database();
SELECT concat(table_name, '.', constraint_name), lower(check_clause)
    FROM information_schema.check_constraints WHERE constraint_schema = database();
SELECT table_name, concat_ws(' ', partition_name, partition_method, partition_expression, partition_description)
    FROM information_schema.partitions WHERE table_schema = database() AND partition_name IS NOT NULL;
SELECT concat(event_object_table, '.', trigger_name), concat_ws(' ', action_timing, event_manipulation, action_statement)
    FROM information_schema.triggers WHERE trigger_schema = database();
SELECT routine_name, concat_ws(' ', routine_type, dtd_identifier, routine_definition, security_type, is_deterministic, routine_comment)
    FROM information_schema.routines WHERE routine_schema = database();
SELECT event_name, concat_ws(' ', event_definition, interval_value, interval_field, status)
    FROM information_schema.events WHERE event_schema = database())";

constexpr auto sqliteFacts = R"(
SELECT CASE type WHEN 'view' THEN name ELSE tbl_name || '.' || name END, sql FROM sqlite_master WHERE type <> 'table' AND sql NOT NULL;
SELECT name, type || wr || strict FROM pragma_table_list WHERE schema = 'main' AND name NOT LIKE 'sqlite_%';
SELECT m.name || '.' || c.name, printf('%s %d %s %d %d', c.type, "notnull", dflt_value, pk, hidden)
    FROM sqlite_master m, pragma_table_xinfo(m.name, 'main') c WHERE m.type = 'table' AND m.name NOT LIKE 'sqlite_%';
SELECT m.name || '.', printf('%d %s %s %s %s %s', seq, "from", "table",
        coalesce("to", (SELECT p.name FROM sqlite_master t, pragma_table_info(iif(t.type = 'table', t.name, ''), 'main') p
                        WHERE t.name = k."table" COLLATE NOCASE AND pk = seq + 1)), on_update, on_delete)
    FROM sqlite_master m, pragma_foreign_key_list(m.name, 'main') k WHERE m.type = 'table';
SELECT m.name || '.', printf('%s %d %s %d %s', origin, seqno, x.name, "desc", coll)
    FROM sqlite_master m, pragma_index_list(m.name, 'main') i, pragma_index_xinfo(i.name, 'main') x WHERE m.type = 'table' AND "key")";

QList<QStringList> rowsOf(const Engine &engine, const QString &sql)
{
    QSqlQuery query(engine.database());
    if (!query.exec(sql))
        qFatal("%s", qPrintable(query.lastError().text()));
    QList<QStringList> rows;
    while (query.next())
        rows << QStringList{query.value(0).toString(),
                            query.record().count() > 1 ? query.value(1).toString() : QString()};
    return rows;
}

/// What no pragma shows of a table.
QList<QStringList> sqliteClauses(const Engine &engine)
{
    static const QRegularExpression clause(
        R"(\b(?:check|as)\s*(\((?:[^()]++|(?1))*\))|\b(?:collate|on conflict) \w+|autoincrement|initially deferred)",
        QRegularExpression::CaseInsensitiveOption);
    QList<QStringList> facts;
    for (const QStringList &row : rowsOf(engine, "SELECT name, sql FROM sqlite_master WHERE type = 'table'")) {
        for (const QRegularExpressionMatch &match : clause.globalMatch(row[1]))
            facts << QStringList{row[0] + '.', match.captured()};
    }
    return facts;
}

/// PostgreSQL keeps the casts that earlier types called for, and SQLite the text as it was typed.
QString withoutSpelling(Dialect dialect, QString fact)
{
    static const QRegularExpression casts(
        R"(::(?:character varying|double precision|timestamp with(?:out)? time zone|[\w."]+)(?:\[\])?|[()']|\+00)");
    static const QRegularExpression typing(R"(if not exists|\basc\b|["`\[\]\s;])");
    if (dialect == Dialect::Sqlite)
        return fact.toLower().remove(typing);
    return (dialect == Dialect::Postgres ? fact.remove(casts) : fact).simplified();
}

} // namespace

QStringList exactCatalog(const Engine &engine)
{
    const Dialect dialect = engine.dialect();
    QList<QStringList> rows = dialect == Dialect::Sqlite ? sqliteClauses(engine) : QList<QStringList>();
    const QString queries = dialect == Dialect::Postgres ? postgresFacts
                            : dialect == Dialect::MySql  ? mariaDbFacts
                                                         : sqliteFacts;
    // The search path decides which names the server qualifies.
    const auto setPath = [&](const QString &path) {
        rowsOf(engine, "SELECT set_config('search_path', '" + path + "', false)");
    };
    const QStringList paths = dialect == Dialect::Postgres ? valuesOf(engine, "SHOW search_path") : QStringList();
    if (!paths.isEmpty())
        setPath("public");
    for (const QString &query : queries.split(';'))
        rows << rowsOf(engine, query);
    std::ranges::for_each(paths, setPath);
    QStringList lines;
    for (const QStringList &row : std::as_const(rows))
        lines << row[0] + '\t' + withoutSpelling(dialect, row[1]);
    lines.sort();
    return lines;
}

QStringList valuesOf(const Engine &engine, const QString &query)
{
    QStringList values;
    for (const QStringList &row : rowsOf(engine, query))
        values << row.first();
    return values;
}

} // namespace migrascope::testing
