migrascope_library(formats_depot RECURSE PUBLIC models_authoring PRIVATE formats_document formats_sql formats_sql_assist
    models_runbook models_schema_ddl PkgConfig::git2)
