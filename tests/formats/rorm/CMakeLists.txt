migrascope_tests(rorm PRIVATE formats_rorm formats_document models_database_mysql test_engines)
target_sources(test_rorm PRIVATE ../sql/mysql/mariadb_engine.cpp)
