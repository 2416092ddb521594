migrascope_library(views_window WIDGETS MOC
    PUBLIC views_drafts views_widgets
    PRIVATE views_authoring views_changes views_connections views_dependencies views_dry_run views_problems views_relations views_schema views_source views_tree views_welcome
        views_timeline)
