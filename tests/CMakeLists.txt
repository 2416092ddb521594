find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)

add_subdirectory(support)
add_subdirectory(support/targets)
add_subdirectory(support/runbooks)
migrascope_add_subfolders(models)
migrascope_add_subfolders(formats)
migrascope_add_subfolders(. views app project benchmarks)
