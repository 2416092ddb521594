migrascope_library(models_history PUBLIC models_schema PRIVATE PkgConfig::git2)
