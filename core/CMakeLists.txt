find_library(LPSOLVE_LIBRARY NAMES lpsolve55_pic lpsolve55 REQUIRED)
find_library(COLAMD_LIBRARY colamd REQUIRED)

# The solver. It links no Qt, so no Qt header can be included in it.
file(GLOB CORE_SOURCES CONFIGURE_DEPENDS base/*.cpp chain/*.cpp coupling/*.cpp linear/*.cpp project/*.cpp transport/*.cpp)
add_library(lockstep-core STATIC ${CORE_SOURCES})
target_include_directories(lockstep-core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(lockstep-core
    PUBLIC Threads::Threads
    PRIVATE Eigen3::Eigen hwy::hwy ${LPSOLVE_LIBRARY} ${COLAMD_LIBRARY} ${CMAKE_DL_LIBS})

file(GLOB IO_SOURCES CONFIGURE_DEPENDS io/*.cpp)
add_library(lockstep-io STATIC ${IO_SOURCES})
target_link_libraries(lockstep-io PUBLIC lockstep-core Qt6::Core)
