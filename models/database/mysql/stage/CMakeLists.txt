migrascope_library(database_mysql_stage LIGHT
    PUBLIC database_connection
    PRIVATE database_isolation PkgConfig::mariadb models_schema_ddl)
