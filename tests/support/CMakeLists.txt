migrascope_library(test_support LIGHT PUBLIC models_authoring Qt6::Test PRIVATE rapidcheck translations)

# A generated header, because a definition on the command line would not match the precompiled headers.
file(CONFIGURE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/include/test_paths.h" CONTENT [[
#pragma once
#define MIGRASCOPE_SOURCE_DIR "@PROJECT_SOURCE_DIR@"
#define MIGRASCOPE_BINARY_DIR "@PROJECT_BINARY_DIR@"
]] @ONLY)
target_include_directories(test_support PUBLIC "${CMAKE_CURRENT_BINARY_DIR}/include")
