migrascope_library(formats_depot RECURSE PUBLIC models_authoring PRIVATE formats_document PkgConfig::git2)
