migrascope_library(formats_hasura RECURSE
    PUBLIC models_authoring
    PRIVATE formats_document formats_settings formats_sql formats_sql_assist formats_sql_undo)
