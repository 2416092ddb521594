migrascope_tests(hasura PRIVATE formats_hasura)
