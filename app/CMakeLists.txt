migrascope_library(app_common
    PUBLIC models_authoring
    PRIVATE formats_depot formats_golang_migrate formats_hasura formats_revisium formats_rorm translations)
set_property(SOURCE startup.cpp PROPERTY COMPILE_DEFINITIONS MIGRASCOPE_VERSION="${PROJECT_VERSION}")

# The build folder is laid out like an installation, so the programs find the examples in one way.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/migrascope")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/resources/examples" "${PROJECT_BINARY_DIR}/share/migrascope/examples" SYMBOLIC)

migrascope_add_subfolders(.)
