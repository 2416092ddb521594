migrascope_library(formats_sql_postgres RECURSE PUBLIC formats_sql_session PRIVATE pg_query::pg_query simdjson::simdjson)
