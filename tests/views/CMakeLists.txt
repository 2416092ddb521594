find_package(Qt6 REQUIRED COMPONENTS DBus)
migrascope_tests(views WIDGETS PRIVATE app_common views_authoring views_changes views_form views_source views_window
    database_sample test_targets views_connections views_dependencies views_diagram views_dry_run views_relations Qt6::DBus)
