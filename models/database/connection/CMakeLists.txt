migrascope_library(database_connection LIGHT RECURSE
    PUBLIC models_database
    PRIVATE models_database_mysql models_database_postgres models_database_sqlite
        PkgConfig::mariadb PkgConfig::pq SQLite::SQLite3 tomlplusplus::tomlplusplus)
