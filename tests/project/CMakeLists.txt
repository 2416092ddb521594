migrascope_tests(project)
