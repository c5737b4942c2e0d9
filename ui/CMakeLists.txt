# A library, so that tests can drive the real window.
add_library(lockstep-ui STATIC)
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
list(REMOVE_ITEM folders CMakeLists.txt)
lockstep_add_folders(lockstep-ui ${folders})
set_target_properties(lockstep-ui PROPERTIES AUTOMOC ON)
target_link_libraries(lockstep-ui PUBLIC lockstep-io Qt6::Widgets
    PRIVATE Qt6::Multimedia Qt6::PrintSupport Qt6::Svg QCustomPlotQt6::QCustomPlotQt6)
target_compile_definitions(lockstep-ui PRIVATE LOCKSTEP_VERSION="${PROJECT_VERSION}")
lockstep_optimise_less(lockstep-ui 1)

file(GLOB EXAMPLES CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/examples/* ${PROJECT_SOURCE_DIR}/resources/help/*
    ${PROJECT_SOURCE_DIR}/resources/web/*)
qt_add_resources(lockstep-ui examples PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${EXAMPLES})

file(GLOB TRANSLATIONS CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/translations/*.qm)
if(TRANSLATIONS)
    qt_add_resources(lockstep-ui translations PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${TRANSLATIONS})
endif()
