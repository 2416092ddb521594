migrascope_executable(benchmarks WIDGETS PRIVATE app_common models_comparison test_targets views_changes
    views_diagram views_relations views_window)
set_target_properties(benchmarks PROPERTIES EXCLUDE_FROM_ALL ON RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/test-bin")
add_dependencies(benchmarks migrascope-cli)
