migrascope_library(database_postgres_running LIGHT
    PUBLIC database_connection
    PRIVATE PkgConfig::pq models_schema_ddl)
