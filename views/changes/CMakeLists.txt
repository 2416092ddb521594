migrascope_library(views_changes WIDGETS MOC PUBLIC views_widgets)
