find_library(LPSOLVE_LIBRARY NAMES lpsolve55_pic lpsolve55 REQUIRED)
find_library(COLAMD_LIBRARY colamd REQUIRED)

# The solver. It links no Qt, so no Qt header can be included in it.
file(GLOB CORE_SOURCES CONFIGURE_DEPENDS base/*.cpp chain/*.cpp coupling/*.cpp hmm/*.cpp linear/*.cpp project/*.cpp
    study/*.cpp transport/*.cpp)
add_library(lockstep-core STATIC ${CORE_SOURCES})
target_include_directories(lockstep-core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(lockstep-core
    PUBLIC Threads::Threads
    PRIVATE Eigen3::Eigen hwy::hwy ${LPSOLVE_LIBRARY} ${COLAMD_LIBRARY} ${CMAKE_DL_LIBS})

file(GLOB IO_SOURCES CONFIGURE_DEPENDS io/*.cpp io/formats/*.cpp)
add_library(lockstep-io STATIC ${IO_SOURCES})
target_link_libraries(lockstep-io PUBLIC lockstep-core Qt6::Core)
find_path(IGRAPH_INCLUDE_DIR igraph.h PATH_SUFFIXES igraph REQUIRED)
target_include_directories(lockstep-io SYSTEM PRIVATE ${IGRAPH_INCLUDE_DIR})

# These are loaded when they are needed, by the name of the major version that we were compiled against.
foreach(name cgraph fluidsynth igraph matio zip)
    string(TOUPPER ${name} upper)
    find_library(${upper}_LIBRARY ${name} REQUIRED)
    file(REAL_PATH ${${upper}_LIBRARY} path)
    string(REGEX MATCH "lib${name}\\.so\\.[0-9]+" versioned ${path})
    target_compile_definitions(lockstep-io PRIVATE LOCKSTEP_${upper}_LIBRARY="${versioned}")
endforeach()
set_property(SOURCE io/Journal.cpp PROPERTY COMPILE_DEFINITIONS LOCKSTEP_VERSION="${PROJECT_VERSION}")
