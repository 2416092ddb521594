migrascope_library(database_sqlite_stage LIGHT
    PUBLIC database_connection
    PRIVATE database_isolation SQLite::SQLite3 models_schema_ddl)
