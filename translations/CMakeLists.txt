file(CONFIGURE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/translations.cpp" CONTENT "")
add_library(translations STATIC "${CMAKE_CURRENT_BINARY_DIR}/translations.cpp")
target_link_libraries(translations PRIVATE Qt6::Core)

# The source texts are English, so that file holds only their plural forms.
qt_add_lrelease(translations TS_FILES migrascope_en.ts QM_FILES_OUTPUT_VARIABLE compiled OPTIONS -silent)
qt_add_resources(translations translations PREFIX /i18n BASE "${CMAKE_CURRENT_BINARY_DIR}" FILES ${compiled})
