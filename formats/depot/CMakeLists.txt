migrascope_library(formats_depot RECURSE PUBLIC models_history PRIVATE formats_document PkgConfig::git2)
