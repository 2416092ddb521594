migrascope_library(database_sample LIGHT PUBLIC models_database PRIVATE SQLite::SQLite3)
