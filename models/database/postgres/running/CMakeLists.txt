migrascope_library(database_postgres_running LIGHT RECURSE
    PUBLIC database_connection
    PRIVATE PkgConfig::pq models_schema_ddl)
