cmake_minimum_required(VERSION 3.25)
project(Lockstep VERSION 0.2.0 DESCRIPTION "Optimal transition couplings of Markov chains" LANGUAGES CXX)

option(LOCKSTEP_BUILD_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(LOCKSTEP_WARNINGS_AS_ERRORS "Fail the build on any compiler warning" OFF)
option(LOCKSTEP_UNITY_BUILD "Compile each folder as one unit" ON)

include(cmake/Toolchain.cmake)
include(cmake/Sources.cmake)

find_package(Threads REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(hwy REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Core Widgets Multimedia PrintSupport Svg)
find_package(QCustomPlotQt6 REQUIRED)

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)

include(GNUInstallDirs)
include(cmake/Library.cmake)
include(cmake/Install.cmake)

if(LOCKSTEP_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
