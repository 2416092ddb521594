migrascope_add_subfolders(.)
