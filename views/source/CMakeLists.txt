migrascope_library(views_source WIDGETS MOC
    PUBLIC views_drafts views_editor views_problems views_widgets
    PRIVATE views_authoring views_form)
