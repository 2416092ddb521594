find_package(Qt6 REQUIRED COMPONENTS Test)

add_subdirectory(support)
migrascope_add_subfolders(models)
migrascope_add_subfolders(formats)
migrascope_add_subfolders(. views app project)
