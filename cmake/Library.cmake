# The solver as it is installed: Lockstep::core, with the headers of docs/library.md and no others.

set(public_headers base/Api base/Buffer base/Errors base/Matrix base/Notice base/Phrase base/SparseMatrix base/Transition
    chain/Attributes chain/Bins chain/Chain chain/CostPresets chain/Gaussian chain/SequenceCounts chain/States chain/Timing
    coupling/Coupling coupling/GivenCoupling coupling/Sampler
    evaluate/Evaluation horizon/StepPlans iteration/Solution iteration/Step methods/SolverOptions options/OptionTable
    platform/Export problem/Hmm problem/Objective problem/Problem
    solver/Sensitivity solver/Solver start/MeetingTimes
    study/Bisimulation study/Chance study/Item study/ItemTable study/Matching study/Mixing study/Pairwise transport/SinkhornLimits)

# They are installed side by side, so that the folders of the source are free to change.
set(include_folder ${PROJECT_BINARY_DIR}/include)
set(umbrella "#pragma once\n\n")
foreach(header ${public_headers})
    set(source ${PROJECT_SOURCE_DIR}/core/${header}.h)
    cmake_path(GET source FILENAME name)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
    file(READ ${source} text)
    string(REGEX REPLACE "#include \"core/[a-z]+/([A-Za-z]+\\.h)\"" "#include <lockstep/\\1>" text "${text}")
    file(CONFIGURE OUTPUT ${include_folder}/lockstep/${name} CONTENT "@text@" @ONLY)
    string(APPEND umbrella "#include <lockstep/${name}>\n")
endforeach()
file(CONFIGURE OUTPUT ${include_folder}/lockstep/Lockstep.h CONTENT "@umbrella@" @ONLY)

# Shared, so that its users need none of its dependencies' development files.
add_library(lockstep-shared SHARED $<TARGET_OBJECTS:lockstep-solver> $<TARGET_OBJECTS:lockstep-core>)
add_library(Lockstep::core ALIAS lockstep-shared)
get_target_property(solver_libraries lockstep-solver LINK_LIBRARIES)
target_link_libraries(lockstep-shared PRIVATE ${solver_libraries})
target_link_options(lockstep-shared PRIVATE
    LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/Exports.map $<$<CONFIG:Release>:LINKER:--no-undefined>)
target_compile_features(lockstep-shared PUBLIC cxx_std_20)
target_include_directories(lockstep-shared INTERFACE $<BUILD_INTERFACE:${include_folder}>)
set_target_properties(lockstep-shared PROPERTIES OUTPUT_NAME lockstep-core EXPORT_NAME core
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Lockstep)
install(TARGETS lockstep-shared EXPORT Lockstep INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${include_folder}/lockstep TYPE INCLUDE)
install(EXPORT Lockstep NAMESPACE Lockstep:: FILE LockstepConfig.cmake DESTINATION ${package_folder})
include(CMakePackageConfigHelpers)
write_basic_package_version_file(LockstepConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/LockstepConfigVersion.cmake DESTINATION ${package_folder})
