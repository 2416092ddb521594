migrascope_library(test_engines LIGHT
    PUBLIC database_isolation formats_sql test_support
    PRIVATE database_postgres_private database_status models_database_mysql models_database_postgres models_database_sqlite SQLite::SQLite3)
