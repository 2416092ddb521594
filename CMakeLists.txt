cmake_minimum_required(VERSION 3.25)
project(Migrascope VERSION 0.1.0 LANGUAGES C CXX)

option(MIGRASCOPE_WERROR "Treat compiler warnings as errors" OFF)
option(MIGRASCOPE_QUICK_BUILD "Optimise only lightly the code that no load runs through" OFF)
option(BUILD_TESTING "Build the tests" ON)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/packaging/cmake")
include(Toolchain)
include(Dependencies)
include(Targets)

migrascope_add_subfolders(models)
migrascope_add_subfolders(formats)
migrascope_add_subfolders(. views resources translations app)

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
