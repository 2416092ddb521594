migrascope_library(views_dry_run WIDGETS MOC
    PUBLIC views_drafts views_widgets
    PRIVATE database_sample views_authoring views_changes views_editor views_status)
