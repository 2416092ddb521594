migrascope_library(views_tree WIDGETS MOC PUBLIC views_widgets)
