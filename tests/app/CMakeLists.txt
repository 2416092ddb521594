migrascope_tests(app PRIVATE test_targets)
add_dependencies(test_app migrascope-cli)
