migrascope_library(views_timeline WIDGETS MOC PUBLIC views_widgets)
