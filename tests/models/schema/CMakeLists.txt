migrascope_tests(schema)
