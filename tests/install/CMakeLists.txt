# A project of its own, built against the installed solver by Check.cmake.
cmake_minimum_required(VERSION 3.25)
project(Weather LANGUAGES CXX)

find_package(Lockstep 0.1 REQUIRED)
add_executable(released Released.cpp)
target_link_libraries(released PRIVATE Lockstep::core)
add_executable(weather Weather.cpp)
target_link_libraries(weather PRIVATE Lockstep::core)
