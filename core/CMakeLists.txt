find_library(LPSOLVE_LIBRARY NAMES lpsolve55_pic lpsolve55 REQUIRED)
find_library(COLAMD_LIBRARY colamd REQUIRED)

# These two are what the shared library is made of.
add_library(lockstep-solver STATIC)
lockstep_add_folders(lockstep-solver platform base linear transport chain problem coupling evaluate iteration precise
    entropic start horizon lp objective methods options solver)
# Highway includes the first two again for each instruction set, and lp_solve's macros would leak out of the third.
set_source_files_properties(linear/MatrixKernels.cpp transport/Pricing.cpp lp/LpSolve.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(lockstep-solver PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(lockstep-solver
    PUBLIC Threads::Threads
    PRIVATE Eigen3::Eigen hwy::hwy ${LPSOLVE_LIBRARY} ${COLAMD_LIBRARY} ${CMAKE_DL_LIBS})

# All that the programs need and that needs no Qt.
add_library(lockstep-core STATIC)
lockstep_add_folders(lockstep-core hmm model layout project study)
target_link_libraries(lockstep-core PUBLIC lockstep-solver PRIVATE Eigen3::Eigen)

set_target_properties(lockstep-solver lockstep-core PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
