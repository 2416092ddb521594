migrascope_library(models_database LIGHT PUBLIC models_runbook Qt6::Sql)
migrascope_add_subfolders(.)
