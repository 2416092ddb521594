migrascope_library(views_source WIDGETS MOC PUBLIC views_widgets)
