find_library(LPSOLVE_LIBRARY NAMES lpsolve55_pic lpsolve55 REQUIRED)
find_library(COLAMD_LIBRARY colamd REQUIRED)

# The solver. It links no Qt, so no Qt header can be included in it.
add_library(lockstep-core STATIC)
lockstep_add_folders(lockstep-core base linear transport chain problem coupling evaluate iteration entropic methods solver
    hmm layout project study)
# Highway includes the first two again for each instruction set, and lp_solve's macros would leak out of the third.
set_source_files_properties(transport/MatrixKernels.cpp transport/Pricing.cpp methods/LinearProgram.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(lockstep-core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(lockstep-core
    PUBLIC Threads::Threads
    PRIVATE Eigen3::Eigen hwy::hwy ${LPSOLVE_LIBRARY} ${COLAMD_LIBRARY} ${CMAKE_DL_LIBS})

add_library(lockstep-io STATIC)
lockstep_add_folders(lockstep-io io/text io/content io/formats io/read io/write io/store)
lockstep_optimise_less(lockstep-io 2)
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
target_compile_definitions(lockstep-io PRIVATE LOCKSTEP_VERSION="${PROJECT_VERSION}")
