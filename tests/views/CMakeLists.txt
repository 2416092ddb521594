migrascope_tests(views WIDGETS PRIVATE app_common views_source views_window)
