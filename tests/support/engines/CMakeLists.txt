migrascope_library(test_engines LIGHT
    PUBLIC formats_sql models_database test_support
    PRIVATE models_database_mysql models_database_postgres models_database_sqlite SQLite::SQLite3)
