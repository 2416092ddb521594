migrascope_library(database_postgres_private LIGHT
    PUBLIC database_connection
    PRIVATE database_isolation database_postgres_running PkgConfig::pq models_schema_ddl)
