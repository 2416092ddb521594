file(CONFIGURE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/icons.cpp" CONTENT "")
add_library(resources_icons STATIC "${CMAKE_CURRENT_BINARY_DIR}/icons.cpp")
target_link_libraries(resources_icons PRIVATE Qt6::Core)

file(GLOB icons CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" icons/*.svg)
qt_add_resources(resources_icons icons PREFIX / FILES ${icons})
