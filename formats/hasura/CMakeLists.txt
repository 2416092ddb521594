migrascope_library(formats_hasura RECURSE
    PUBLIC models_history
    PRIVATE formats_document formats_settings formats_sql)
