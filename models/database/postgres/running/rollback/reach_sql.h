#pragma once

namespace migrascope::database::postgres {

/// What stands behind names, as rows of a kind and a text. It follows a WITH RECURSIVE that defines `given (names,
/// written, is_any_schema)` and `uncontained (oid)`. A table's level is 0 if it is read, 1 if a foreign key cascades
/// to it, and 2 if it is written. Some code runs without being named, such as that behind an operator or a cursor.
inline constexpr auto reachSql = R"(
tables (oid, level) AS (
    SELECT c.oid, CASE WHEN relname = ANY (written) THEN 2 ELSE 0 END
    FROM given, pg_class c JOIN pg_namespace n ON n.oid = relnamespace
    WHERE relname = ANY (names) AND c.oid >= 16384 AND (is_any_schema OR nspname = ANY (names))
    UNION
    SELECT next.* FROM tables t, LATERAL (
        SELECT inhrelid, t.level FROM pg_inherits WHERE inhparent = t.oid
        UNION ALL
        SELECT conrelid, CASE WHEN 'd' IN (confdeltype, confupdtype) THEN 2 ELSE 1 END FROM given, pg_constraint
        WHERE t.level > 0 AND confrelid = t.oid
          AND (confdeltype NOT IN ('a', 'r') OR confupdtype NOT IN ('a', 'r') OR '{truncate,cascade}' <@ names)
    ) next
), functions AS (
    SELECT p.oid FROM given, pg_proc p WHERE proname = ANY (names) AND p.oid >= 16384
    UNION
    SELECT refobjid FROM pg_depend d
    WHERE refclassid = 'pg_proc'::regclass AND refobjid >= 16384
      AND classid IN ('pg_operator'::regclass, 'pg_cast'::regclass, 'pg_amproc'::regclass, 'pg_type'::regclass)
      AND NOT EXISTS (SELECT FROM pg_depend JOIN pg_proc p ON p.oid = objid JOIN pg_language l ON l.oid = prolang
                      WHERE classid = 'pg_proc'::regclass AND objid = d.refobjid AND deptype = 'e' AND NOT lanpltrusted)
)
SELECT CASE WHEN p.oid IN (TABLE uncontained) THEN 'outside'
            WHEN lanname IN ('sql', 'plpgsql') THEN 'code' WHEN lanpltrusted THEN 'opaque' END,
       CASE WHEN lanname NOT IN ('sql', 'plpgsql') THEN proname::text
            WHEN prosrc = '' THEN regexp_replace(pg_get_functiondef(p.oid), '^CREATE OR REPLACE ', '') ELSE prosrc END
FROM functions JOIN pg_proc p USING (oid) JOIN pg_language l ON l.oid = prolang
UNION ALL
SELECT 'expression', concat_ws(' ', pg_get_function_arguments(oid), CASE WHEN prosecdef THEN 'search_path' END,
                               (SELECT string_agg(split_part(setting, '=', 1), ' ') FROM unnest(proconfig) setting))
FROM functions JOIN pg_proc USING (oid)
UNION ALL
SELECT 'expression', refobjid::regproc::text FROM functions f JOIN pg_depend ON objid = f.oid
WHERE classid = 'pg_proc'::regclass AND refclassid = classid
UNION ALL
SELECT CASE relkind WHEN 'f' THEN 'outside' WHEN 'S' THEN 'sequence' ELSE 'expression' END,
       CASE relkind WHEN 'f' THEN relname::text WHEN 'S' THEN oid::text WHEN 'p' THEN pg_get_partkeydef(oid)
            ELSE pg_get_viewdef(oid) END
FROM tables JOIN pg_class USING (oid) WHERE relkind IN ('f', 'S', 'p', 'v', 'm')
UNION ALL
SELECT 'sequence', objid::text FROM tables t, LATERAL (SELECT t.oid UNION SELECT pg_partition_ancestors(t.oid)) a,
     pg_depend JOIN pg_sequence ON seqrelid = objid
WHERE level = 2 AND refobjid = a.oid AND refclassid = 'pg_class'::regclass AND classid = refclassid
UNION ALL
SELECT 'expression', pg_get_expr(adbin, adrelid) FROM tables t JOIN pg_attrdef ON adrelid = t.oid
JOIN pg_attribute ON attrelid = adrelid AND attnum = adnum WHERE level = 2 OR attgenerated <> ''
UNION ALL
SELECT 'expression', pg_get_expr(typdefaultbin, 0) FROM given, pg_type
WHERE typdefaultbin IS NOT NULL AND oid >= 16384
  AND (typname = ANY (names) OR oid IN (SELECT atttypid FROM tables t JOIN pg_attribute ON attrelid = t.oid WHERE level = 2))
UNION ALL
SELECT 'expression', pg_get_constraintdef(oid) FROM pg_constraint
WHERE contype = 'c' AND oid >= 16384 AND (contypid <> 0 OR conrelid IN (SELECT oid FROM tables))
UNION ALL
SELECT 'expression', concat_ws(' ', pg_get_expr(indexprs, indrelid), pg_get_expr(indpred, indrelid))
FROM tables t JOIN pg_index ON t.oid IN (indrelid, indexrelid) WHERE indexprs IS NOT NULL OR indpred IS NOT NULL
UNION ALL
SELECT 'expression', concat_ws(' ', pg_get_expr(polqual, polrelid), pg_get_expr(polwithcheck, polrelid))
FROM tables t JOIN pg_policy ON polrelid = t.oid
UNION ALL
SELECT 'rule', pg_get_ruledef(r.oid) FROM tables t JOIN pg_rewrite r ON ev_class = t.oid WHERE level > 0
UNION ALL
SELECT 'code', statement FROM given, pg_prepared_statements WHERE name::name = ANY (names)
UNION ALL
SELECT 'code', statement FROM pg_cursors WHERE name <> ''
UNION ALL
SELECT 'trigger', concat_ws(' ', tgfoid::regproc, substring(pg_get_triggerdef(oid) FROM ' WHEN (.*) EXECUTE FUNCTION '))
FROM pg_trigger WHERE NOT tgisinternal
  AND (tgrelid IN (SELECT oid FROM tables WHERE level > 0)
       OR tgdeferrable AND tgrelid IN (SELECT relation FROM pg_lock_status() WHERE pid = pg_backend_pid()))
UNION ALL
SELECT 'trigger', evtfoid::regproc::text FROM pg_event_trigger WHERE evtenabled <> 'D')";

} // namespace migrascope::database::postgres
