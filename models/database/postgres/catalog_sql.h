#pragma once

namespace migrascope::database::postgres {

// Each `properties` is a JSON object in replay's words. A flag is an empty text, and what is usual is null.

inline constexpr auto homeSql = "SELECT s AS name FROM current_schema() AS s WHERE s <> 'public' AND s !~ '^pg_'";

/// Stands before each of the queries below. `spaces` and `relations` are those that users made.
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
       (SELECT json_agg(inhparent::text ORDER BY inhseqno) FROM pg_inherits WHERE inhrelid = r.oid) AS parents,
       to_json(reloptions) AS options,
       json_build_object(
           'unlogged', CASE WHEN relpersistence = 'u' THEN '' END,
           'row level security', CASE WHEN relrowsecurity THEN '' END,
           'forced row level security', CASE WHEN relforcerowsecurity THEN '' END,
           'replica identity', CASE WHEN relkind IN ('r', 'p') THEN
                               CASE relreplident WHEN 'f' THEN 'full' WHEN 'n' THEN 'nothing' END END,
           'partition', pg_get_expr(relpartbound, oid),
           'partition by', CASE WHEN relkind = 'p' THEN pg_get_partkeydef(oid) END) AS properties
FROM relations r WHERE relkind IN ('r', 'p', 'f', 'v', 'm', 'c') ORDER BY oid)";

inline constexpr auto columnsSql = R"(
SELECT r.oid AS owner, attname AS name, format_type(atttypid, atttypmod) AS type, attnotnull AS required,
       NOT attislocal AS inherited, col_description(r.oid, attnum) AS comment,
       CASE WHEN attgenerated = '' THEN pg_get_expr(adbin, adrelid) END AS "default",
       json_build_object(
           'generated', CASE WHEN attgenerated <> '' THEN pg_get_expr(adbin, adrelid) END,
           'identity', CASE attidentity WHEN 'a' THEN 'always' WHEN 'd' THEN 'by default' END,
           'collation', (SELECT collname FROM pg_collation c, pg_type t
                         WHERE c.oid = attcollation AND t.oid = atttypid AND attcollation <> typcollation)) AS properties
FROM relations r JOIN pg_attribute ON attrelid = r.oid LEFT JOIN pg_attrdef ON adrelid = r.oid AND adnum = attnum
WHERE relkind IN ('r', 'p', 'f', 'v', 'm', 'c') AND attnum > 0 AND NOT attisdropped ORDER BY attnum)";

inline constexpr auto constraintsSql = R"(
SELECT conrelid AS owner, conname AS name, contype::text AS kind, convalidated AS validated,
       coalesce(pg_get_expr(conbin, conrelid),
                (SELECT '(' || string_agg(pg_get_indexdef(conindid, place::int, true) || ' WITH ' || oprname, ', '
                                          ORDER BY place) || ')'
                 FROM unnest(conexclop) WITH ORDINALITY AS u (id, place) JOIN pg_operator o ON o.oid = id)) AS expression,
       obj_description(k.oid, 'pg_constraint') AS comment,
       json_build_object(
           'deferrable', CASE WHEN condeferrable AND NOT condeferred THEN '' END,
           'initially deferred', CASE WHEN condeferred THEN '' END,
           'match full', CASE WHEN confmatchtype = 'f' THEN '' END,
           'no inherit', CASE WHEN contype = 'c' AND connoinherit THEN '' END) AS properties,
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
        LEFT JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[place - 1]) AS columns,
       (SELECT json_agg(concat_ws(' ',
                (SELECT collname FROM pg_collation c WHERE c.oid = indcollation[place - 1] AND collname <> 'default'
                    AND c.oid IS DISTINCT FROM attcollation),
                (SELECT opcname FROM pg_opclass o WHERE o.oid = indclass[place - 1] AND NOT opcdefault),
                (ARRAY['desc nulls last', 'nulls first', 'desc'])[indoption[place - 1] & 3]) ORDER BY place)
        FROM generate_series(1, indnkeyatts) AS place
        LEFT JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[place - 1]) AS key_options,
       to_json(reloptions) AS options,
       json_build_object(
           'using', (SELECT nullif(amname, 'btree') FROM pg_am a WHERE a.oid = relam),
           -- Before version 15 there is no such column.
           'nulls not distinct', CASE WHEN indisunique AND to_json(i) ->> 'indnullsnotdistinct' = 'true' THEN '' END,
           'include', (SELECT string_agg(pg_get_indexdef(r.oid, place, true), ', ' ORDER BY place)
                       FROM generate_series(indnkeyatts + 1, indnatts) AS place)) AS properties
FROM pg_index i JOIN relations r ON r.oid = indexrelid ORDER BY r.oid)";

inline constexpr auto objectsSql = R"(
, firings (code, word) AS (VALUES ('D', 'never'), ('A', 'always'), ('R', 'on replicas'))
SELECT kind, space, name, owner, items, definition, properties, obj_description(id, catalog) AS comment FROM (
    SELECT 'schema' AS kind, 'pg_namespace' AS catalog, oid AS id, '' AS space, nspname AS name, 0::oid AS owner,
           NULL::json AS items, NULL::text AS definition, NULL::jsonb AS properties
    FROM spaces WHERE space <> ''
    UNION ALL
    SELECT 'extension', 'pg_extension', e.oid, '', extname, 0, NULL, NULL,
           jsonb_build_object('schema', nullif(space, ''),
                              'fixed schema', CASE WHEN space <> '' AND NOT extrelocatable THEN '' END)
    FROM pg_extension e LEFT JOIN spaces s ON s.oid = extnamespace WHERE extname <> 'plpgsql'
    UNION ALL
    SELECT CASE typtype WHEN 'e' THEN 'enum' WHEN 'd' THEN 'domain' ELSE 'type' END, 'pg_type', t.oid, space, typname, 0,
           (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = t.oid),
           CASE typtype WHEN 'd' THEN format_type(typbasetype, typtypmod)
                ELSE (SELECT 'range of ' || format_type(rngsubtype, NULL) FROM pg_range WHERE rngtypid = t.oid) END,
           jsonb_build_object('not null', CASE WHEN typnotnull THEN '' END, 'default', pg_get_expr(typdefaultbin, 0)) ||
           (SELECT coalesce(jsonb_object_agg('constraint ' || conname, pg_get_expr(conbin, 0)), '{}')
            FROM pg_constraint WHERE contypid = t.oid AND contype = 'c')
    FROM pg_type t JOIN spaces s ON s.oid = typnamespace WHERE typtype <> 'c' AND typelem = 0
    UNION ALL
    SELECT 'sequence', 'pg_class', oid, space, relname,
           (SELECT refobjid FROM pg_depend
            WHERE classid = 'pg_class'::regclass AND objid = r.oid AND refobjsubid > 0 AND deptype IN ('a', 'i')), NULL, NULL,
           jsonb_build_object(
               'as', nullif(format_type(seqtypid, NULL), 'bigint'),
               'increment', nullif(seqincrement, 1)::text,
               'minvalue', nullif(seqmin, CASE WHEN seqincrement > 0 THEN 1 ELSE -highest - 1 END)::text,
               'maxvalue', nullif(seqmax, CASE WHEN seqincrement > 0 THEN highest ELSE -1 END)::text,
               'cache', nullif(seqcache, 1)::text,
               'cycle', CASE WHEN seqcycle THEN '' END)
    FROM relations r JOIN pg_sequence ON seqrelid = r.oid
    JOIN (VALUES ('smallint'::regtype, 32767), ('integer', 2147483647), ('bigint', 9223372036854775807))
        AS bounds (type, highest) ON type = seqtypid
    UNION ALL
    SELECT CASE prokind WHEN 'p' THEN 'procedure' WHEN 'a' THEN 'aggregate' ELSE 'function' END,
           'pg_proc', p.oid, space, proname, 0,
           (SELECT json_agg(format_type(type, NULL) ORDER BY place)
            FROM unnest(proargtypes::oid[]) WITH ORDINALITY AS u (type, place)),
           CASE WHEN prokind <> 'a' THEN pg_get_functiondef(p.oid) END,
           CASE WHEN prokind <> 'a' THEN jsonb_build_object(
               'language', (SELECT lanname FROM pg_language l WHERE l.oid = prolang),
               'volatility', CASE provolatile WHEN 'i' THEN 'immutable' WHEN 's' THEN 'stable' ELSE 'volatile' END,
               'returns', CASE WHEN prokind <> 'p' THEN
                          CASE WHEN proretset THEN 'setof ' ELSE '' END || format_type(prorettype, NULL) END) END
    FROM pg_proc p JOIN spaces s ON s.oid = pronamespace
    WHERE NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_proc'::regclass AND objid = p.oid AND deptype IN ('i', 'e'))
    UNION ALL
    SELECT 'trigger', 'pg_trigger', t.oid, '', tgname, tgrelid, NULL, pg_get_triggerdef(t.oid, true),
           jsonb_build_object('fires', (SELECT word FROM firings WHERE code = tgenabled::text))
    FROM pg_trigger t JOIN relations r ON r.oid = tgrelid WHERE NOT tgisinternal AND tgparentid = 0
    UNION ALL
    SELECT 'policy', 'pg_policy', p.oid, '', polname, polrelid, NULL,
           concat_ws(' ', 'CREATE POLICY', quote_ident(polname), 'ON', polrelid::regclass,
               CASE WHEN NOT polpermissive THEN 'AS RESTRICTIVE' END,
               'FOR ' || CASE polcmd WHEN 'r' THEN 'SELECT' WHEN 'a' THEN 'INSERT' WHEN 'w' THEN 'UPDATE'
                                     WHEN 'd' THEN 'DELETE' END,
               (SELECT 'TO ' || string_agg(role::regrole::text, ', ' ORDER BY role::regrole::text)
                FROM unnest(polroles) AS role WHERE role <> 0),
               'USING (' || pg_get_expr(polqual, polrelid, true) || ')',
               'WITH CHECK (' || pg_get_expr(polwithcheck, polrelid, true) || ')'), NULL
    FROM pg_policy p JOIN relations r ON r.oid = polrelid
    UNION ALL
    SELECT 'rule', 'pg_rewrite', w.oid, '', rulename, ev_class, NULL, pg_get_ruledef(w.oid, true),
           jsonb_build_object('fires', (SELECT word FROM firings WHERE code = ev_enabled::text))
    FROM pg_rewrite w JOIN relations r ON r.oid = ev_class WHERE rulename <> '_RETURN'
) AS objects WHERE (catalog::regclass, id) NOT IN (TABLE members) ORDER BY id)";

} // namespace migrascope::database::postgres
