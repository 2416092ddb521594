migrascope_library(views_schema WIDGETS MOC PUBLIC views_widgets)
