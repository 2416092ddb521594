#pragma once

namespace migrascope::database::postgres {

/// Stands before each query. `spaces` and `relations` are those that users made.
inline constexpr auto commonSql = R"(
WITH spaces AS (
    SELECT oid, nspname, CASE nspname WHEN 'public' THEN '' ELSE nspname END AS space
    FROM pg_namespace WHERE nspname !~ '^pg_' AND nspname <> 'information_schema'
), members AS (
    SELECT classid, objid FROM pg_depend WHERE refclassid = 'pg_extension'::regclass AND deptype = 'e'
), relations AS (
    SELECT c.*, s.space FROM pg_class c JOIN spaces s ON s.oid = c.relnamespace
    WHERE ('pg_class'::regclass, c.oid) NOT IN (TABLE members) AND ('pg_type'::regclass, c.reltype) NOT IN (TABLE members)
))";

inline constexpr auto tablesSql = R"(
SELECT oid, space, relname AS name, relkind::text AS kind, obj_description(oid, 'pg_class') AS comment,
       CASE WHEN relkind IN ('v', 'm') THEN pg_get_viewdef(oid) END AS definition,
       (SELECT json_agg(inhparent::text ORDER BY inhseqno) FROM pg_inherits WHERE inhrelid = r.oid) AS parents
FROM relations r WHERE relkind IN ('r', 'p', 'f', 'v', 'm', 'c') ORDER BY oid)";

inline constexpr auto columnsSql = R"(
SELECT r.oid AS owner, attname AS name, format_type(atttypid, atttypmod) AS type, attnotnull AS required,
       NOT attislocal AS inherited, col_description(r.oid, attnum) AS comment,
       CASE WHEN attgenerated = '' THEN pg_get_expr(adbin, adrelid) END AS "default",
       CASE WHEN attgenerated <> '' THEN pg_get_expr(adbin, adrelid) END AS generated,
       CASE attidentity WHEN 'a' THEN 'always' WHEN 'd' THEN 'by default' END AS identity
FROM relations r JOIN pg_attribute ON attrelid = r.oid LEFT JOIN pg_attrdef ON adrelid = r.oid AND adnum = attnum
WHERE relkind IN ('r', 'p', 'f', 'v', 'm', 'c') AND attnum > 0 AND NOT attisdropped ORDER BY attnum)";

inline constexpr auto constraintsSql = R"(
SELECT conrelid AS owner, conname AS name, contype::text AS kind, convalidated AS validated,
       pg_get_expr(conbin, conrelid) AS expression, obj_description(k.oid, 'pg_constraint') AS comment,
       confrelid AS target, confdeltype::text AS on_delete, confupdtype::text AS on_update,
       (SELECT json_agg(coalesce(attname, '') ORDER BY place) FROM unnest(conkey) WITH ORDINALITY AS u (number, place)
        LEFT JOIN pg_attribute ON attrelid = conrelid AND attnum = number) AS columns,
       (SELECT json_agg(attname ORDER BY place) FROM unnest(confkey) WITH ORDINALITY AS u (number, place)
        JOIN pg_attribute ON attrelid = confrelid AND attnum = number) AS target_columns
FROM pg_constraint k JOIN relations r ON r.oid = conrelid
WHERE contype IN ('p', 'u', 'f', 'c', 'x')
  AND NOT EXISTS (SELECT FROM pg_constraint p WHERE p.oid = k.conparentid AND p.conrelid = k.conrelid)
ORDER BY k.oid)";

inline constexpr auto indexesSql = R"(
SELECT indrelid AS owner, relname AS name, indisunique AS "unique", pg_get_expr(indpred, indrelid) AS predicate,
       obj_description(r.oid, 'pg_class') AS comment,
       EXISTS (SELECT FROM pg_constraint WHERE conindid = r.oid AND contype IN ('p', 'u', 'x')) AS backs_key,
       (SELECT json_agg(coalesce(attname::text, '(' || pg_get_indexdef(r.oid, place, true) || ')') ORDER BY place)
        FROM generate_series(1, indnkeyatts) AS place
        LEFT JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[place - 1]) AS columns
FROM pg_index JOIN relations r ON r.oid = indexrelid ORDER BY r.oid)";

inline constexpr auto objectsSql = R"(
SELECT kind, space, name, owner, items, obj_description(id, catalog) AS comment FROM (
    SELECT 'schema' AS kind, 'pg_namespace' AS catalog, oid AS id, '' AS space, nspname AS name, 0::oid AS owner,
           NULL::json AS items
    FROM spaces WHERE space <> ''
    UNION ALL
    SELECT 'extension', 'pg_extension', oid, '', extname, 0, NULL FROM pg_extension WHERE extname <> 'plpgsql'
    UNION ALL
    SELECT CASE typtype WHEN 'e' THEN 'enum' ELSE 'type' END, 'pg_type', t.oid, space, typname, 0,
           (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = t.oid)
    FROM pg_type t JOIN spaces s ON s.oid = typnamespace WHERE typtype <> 'c' AND typelem = 0
    UNION ALL
    SELECT 'sequence', 'pg_class', oid, space, relname,
           (SELECT refobjid FROM pg_depend
            WHERE classid = 'pg_class'::regclass AND objid = r.oid AND refobjsubid > 0 AND deptype IN ('a', 'i')), NULL
    FROM relations r WHERE relkind = 'S'
    UNION ALL
    SELECT 'function', 'pg_proc', p.oid, space, proname, 0,
           (SELECT json_agg(format_type(type, NULL) ORDER BY place)
            FROM unnest(proargtypes::oid[]) WITH ORDINALITY AS u (type, place))
    FROM pg_proc p JOIN spaces s ON s.oid = pronamespace
    WHERE NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_proc'::regclass AND objid = p.oid AND deptype = 'i')
    UNION ALL
    SELECT 'trigger', 'pg_trigger', t.oid, '', tgname, tgrelid, NULL
    FROM pg_trigger t JOIN relations r ON r.oid = tgrelid WHERE NOT tgisinternal AND tgparentid = 0
    UNION ALL
    SELECT 'policy', 'pg_policy', p.oid, '', polname, polrelid, NULL FROM pg_policy p JOIN relations r ON r.oid = polrelid
    UNION ALL
    SELECT 'rule', 'pg_rewrite', w.oid, '', rulename, ev_class, NULL
    FROM pg_rewrite w JOIN relations r ON r.oid = ev_class WHERE rulename <> '_RETURN'
) AS objects WHERE (catalog::regclass, id) NOT IN (TABLE members) ORDER BY id)";

} // namespace migrascope::database::postgres
