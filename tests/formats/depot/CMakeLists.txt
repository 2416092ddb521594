migrascope_tests(depot PRIVATE formats_depot PkgConfig::git2)
