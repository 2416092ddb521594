find_package(Qt6 REQUIRED COMPONENTS Sql)

migrascope_library(models_database PUBLIC models_schema Qt6::Sql)
migrascope_add_subfolders(.)
