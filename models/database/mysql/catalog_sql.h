#pragma once

namespace migrascope::database::mysql {

// Each query reads one view of information_schema, because the server answers a join of two very slowly.

inline constexpr auto tablesSql = R"(
SELECT table_name AS name, table_type AS kind, table_comment AS comment, lower(engine) AS engine,
       table_collation AS `collation`
FROM information_schema.tables WHERE table_schema = database() AND table_type <> 'TEMPORARY')";

inline constexpr auto viewsSql = R"(
SELECT table_name AS owner, view_definition AS definition FROM information_schema.views WHERE table_schema = database())";

inline constexpr auto columnsSql = R"(
SELECT table_name AS owner, column_name AS name, column_type AS type, is_nullable AS nullable,
       column_default AS `default`, lower(extra) AS extra, column_comment AS comment,
       nullif(generation_expression, '') AS `generated`, collation_name AS `collation`
FROM information_schema.columns WHERE table_schema = database() ORDER BY ordinal_position)";

/// %1 is the column that holds a functional key.
inline constexpr auto indexesSql = R"(
SELECT table_name AS owner, index_name AS name, non_unique AS repeats, column_name AS `column`, sub_part AS prefix,
       collation AS direction, lower(index_type) AS method, index_comment AS comment, %1 AS formula
FROM information_schema.statistics WHERE table_schema = database() ORDER BY index_name, seq_in_index)";

inline constexpr auto foreignKeyColumnsSql = R"(
SELECT table_name AS owner, constraint_name AS name, column_name AS `column`, referenced_table_name AS target,
       nullif(referenced_table_schema, database()) AS space, referenced_column_name AS target_column
FROM information_schema.key_column_usage WHERE table_schema = database() AND referenced_table_name IS NOT NULL
ORDER BY name, ordinal_position)";

/// MariaDB shows none of these to a role that has only SELECT.
inline constexpr auto foreignKeyActionsSql = R"(
SELECT table_name AS owner, constraint_name AS name, delete_rule AS on_delete, update_rule AS on_update
FROM information_schema.referential_constraints WHERE constraint_schema = database())";

inline constexpr auto mySqlChecksSql = R"(
SELECT t.table_name AS owner, c.constraint_name AS name, c.check_clause AS expression, 'Table' AS level
FROM information_schema.check_constraints c JOIN information_schema.table_constraints t
     ON t.constraint_schema = c.constraint_schema AND t.constraint_name = c.constraint_name
WHERE c.constraint_schema = database() AND t.constraint_type = 'CHECK' ORDER BY name)";

inline constexpr auto mariaDbChecksSql = R"(
SELECT table_name AS owner, constraint_name AS name, check_clause AS expression, level
FROM information_schema.check_constraints WHERE constraint_schema = database() ORDER BY name)";

inline constexpr auto routinesSql = R"(
SELECT routine_name AS name, routine_type AS kind, routine_definition AS definition
FROM information_schema.routines WHERE routine_schema = database()
UNION ALL
SELECT event_name, 'EVENT', event_definition FROM information_schema.events WHERE event_schema = database())";

inline constexpr auto parametersSql = R"(
SELECT specific_name AS name, routine_type AS kind, dtd_identifier AS type
FROM information_schema.parameters WHERE specific_schema = database() AND ordinal_position > 0 ORDER BY ordinal_position)";

inline constexpr auto triggersSql = R"(
SELECT trigger_name AS name, event_object_table AS owner, action_statement AS definition
FROM information_schema.triggers WHERE trigger_schema = database())";

} // namespace migrascope::database::mysql
