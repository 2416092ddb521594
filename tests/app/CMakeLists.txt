migrascope_tests(app)
add_dependencies(test_app migrascope-cli)
