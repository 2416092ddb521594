migrascope_tests(depot PRIVATE formats_depot test_runbooks models_items PkgConfig::git2)
