migrascope_library(views_status WIDGETS MOC PUBLIC views_widgets PRIVATE views_changes)
