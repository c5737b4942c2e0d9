file(GLOB CLI_SOURCES CONFIGURE_DEPENDS cli/*.cpp)
add_executable(lockstep-cli ${CLI_SOURCES})
target_link_libraries(lockstep-cli PRIVATE lockstep-io)
target_compile_definitions(lockstep-cli PRIVATE LOCKSTEP_VERSION="${PROJECT_VERSION}")

file(GLOB GUI_SOURCES CONFIGURE_DEPENDS gui/*.cpp)
add_executable(lockstep ${GUI_SOURCES})
target_link_libraries(lockstep PRIVATE lockstep-ui)
target_compile_definitions(lockstep PRIVATE LOCKSTEP_VERSION="${PROJECT_VERSION}")
