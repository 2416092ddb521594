migrascope_library(models_schema PUBLIC models_source PRIVATE immer::immer)
