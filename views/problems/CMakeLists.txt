migrascope_library(views_problems WIDGETS MOC PUBLIC views_widgets)
