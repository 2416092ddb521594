migrascope_library(models_source PRIVATE PkgConfig::git2)
