# A library, so that tests can drive the real window.
file(GLOB UI_SOURCES CONFIGURE_DEPENDS */*.cpp */*.h)
add_library(lockstep-ui STATIC ${UI_SOURCES})
set_target_properties(lockstep-ui PROPERTIES AUTOMOC ON)
target_link_libraries(lockstep-ui PUBLIC lockstep-io Qt6::Widgets
    PRIVATE Qt6::Multimedia Qt6::PrintSupport Qt6::Svg QCustomPlotQt6::QCustomPlotQt6)
target_compile_definitions(lockstep-ui PRIVATE LOCKSTEP_VERSION="${PROJECT_VERSION}")
target_compile_options(lockstep-ui PRIVATE $<$<CONFIG:Release>:-O1>) # the time goes inside Qt, and this builds faster
target_precompile_headers(lockstep-ui PRIVATE <QtWidgets> <stop_token> <thread> <span>)

file(GLOB EXAMPLES CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/examples/* ${PROJECT_SOURCE_DIR}/resources/help/*)
qt_add_resources(lockstep-ui examples PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${EXAMPLES})

file(GLOB TRANSLATIONS CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/translations/*.qm)
if(TRANSLATIONS)
    qt_add_resources(lockstep-ui translations PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${TRANSLATIONS})
endif()
