migrascope_library(test_targets LIGHT
    PUBLIC database_connection test_support
    PRIVATE database_isolation PkgConfig::mariadb PkgConfig::pq SQLite::SQLite3)
