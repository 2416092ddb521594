migrascope_executable(migrascope WIDGETS PRIVATE app_common views_window)
set_target_properties(migrascope PROPERTIES WIN32_EXECUTABLE ON)

# Part of Qt Base wherever there is a desktop portal to ask.
find_package(Qt6 QUIET COMPONENTS DBus)
if(TARGET Qt6::DBus AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    add_subdirectory(portal)
    target_link_libraries(migrascope PRIVATE app_desktop_portal)
endif()
