migrascope_library(views_welcome WIDGETS MOC PUBLIC views_widgets)
