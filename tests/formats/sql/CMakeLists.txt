add_subdirectory("${PROJECT_SOURCE_DIR}/tests/support/engines" "${PROJECT_BINARY_DIR}/tests/support/engines")
migrascope_add_subfolders(.)
