migrascope_executable(migrascope-cli PRIVATE app_common)
