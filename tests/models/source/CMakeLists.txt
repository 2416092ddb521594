migrascope_tests(source)
