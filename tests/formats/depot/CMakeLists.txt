migrascope_tests(depot PRIVATE formats_depot models_items PkgConfig::git2)
