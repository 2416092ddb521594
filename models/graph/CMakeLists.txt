migrascope_library(models_graph)
migrascope_add_subfolders(.)
