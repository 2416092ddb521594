migrascope_library(models_schema PUBLIC models_source)
migrascope_add_subfolders(.)
