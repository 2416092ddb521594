migrascope_library(views_widgets WIDGETS MOC PUBLIC views_theme)
