migrascope_library(views_theme WIDGETS PUBLIC models_items PRIVATE Qt6::Svg resources_icons)
