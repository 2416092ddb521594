migrascope_library(formats_document
    PUBLIC models_source
    PRIVATE nlohmann_json::nlohmann_json PkgConfig::yaml tomlplusplus::tomlplusplus)
