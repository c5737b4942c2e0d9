find_package(Qt6 REQUIRED COMPONENTS Test)

add_library(lockstep-test-support STATIC)
lockstep_add_folders(lockstep-test-support support)
lockstep_optimise_less(lockstep-test-support 1)
target_link_libraries(lockstep-test-support PUBLIC lockstep-core Qt6::Test)

# One program holds the suites of these folders. CTest runs each NameTest.cpp by itself, and calls it folder/Name.
function(lockstep_add_tests program)
    add_executable(${program})
    lockstep_add_folders(${program} ${ARGN})
    lockstep_optimise_less(${program} 0)
    set_target_properties(${program} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    target_link_libraries(${program} PRIVATE lockstep-test-support)
    foreach(folder ${ARGN})
        file(GLOB sources CONFIGURE_DEPENDS ${folder}/*Test.cpp)
        foreach(source ${sources})
            cmake_path(GET source STEM suite)
            string(REGEX REPLACE "Test$" "" name ${suite})
            add_test(NAME ${folder}/${name} COMMAND ${program} ${suite})
            set_tests_properties(${folder}/${name} PROPERTIES TIMEOUT 1200 ENVIRONMENT
                "QT_QPA_PLATFORM=offscreen;QTEST_FUNCTION_TIMEOUT=1100000;LOCKSTEP_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY};LOCKSTEP_SOURCE=${PROJECT_SOURCE_DIR}")
        endforeach()
    endforeach()
endfunction()

lockstep_add_tests(core-tests core kernels)
target_link_libraries(core-tests PRIVATE hwy::hwy gmpxx gmp)
lockstep_add_tests(io-tests io cli)
target_sources(io-tests PRIVATE fuzz/Parsers.cpp)
set_source_files_properties(fuzz/Parsers.cpp PROPERTIES UNITY_GROUP io)
target_link_libraries(io-tests PRIVATE lockstep-io)
lockstep_add_tests(ui-tests ui)
target_link_libraries(ui-tests PRIVATE lockstep-ui)

if(LOCKSTEP_BUILD_PYTHON)
    file(GLOB python_suites CONFIGURE_DEPENDS python/test_*.py)
    foreach(suite ${python_suites})
        cmake_path(GET suite STEM stem)
        string(REPLACE "test_" "python/" name ${stem})
        add_test(NAME ${name} COMMAND ${Python_EXECUTABLE} -m pytest -q ${suite})
        set_tests_properties(${name} PROPERTIES TIMEOUT 1200 ENVIRONMENT
            "PYTHONPATH=${PROJECT_BINARY_DIR}/python;PYTHONDONTWRITEBYTECODE=1;LOCKSTEP_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
    endforeach()
endif()

add_test(NAME install/Package COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR}
    -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/installed -DGENERATOR=${CMAKE_GENERATOR} -DCOMPILER=${CMAKE_CXX_COMPILER}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/install/Check.cmake)
# So that the warnings and clang-tidy cover them.
add_library(lockstep-library-example OBJECT install/Weather.cpp install/Released.cpp)
target_link_libraries(lockstep-library-example PRIVATE Lockstep::core)

add_executable(lockstep-bench)
lockstep_add_folders(lockstep-bench bench)
lockstep_optimise_less(lockstep-bench 1)
target_link_libraries(lockstep-bench PRIVATE lockstep-io)

add_executable(lockstep-window-bench windowbench/main.cpp)
target_link_libraries(lockstep-window-bench PRIVATE lockstep-ui Qt6::Test)

# Always compiled, so that it is always checked; linked only where clang provides libFuzzer.
add_library(lockstep-fuzz-target OBJECT fuzz/Target.cpp)
target_link_libraries(lockstep-fuzz-target PUBLIC lockstep-io)
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
    add_executable(lockstep-fuzz fuzz/Parsers.cpp)
    target_link_libraries(lockstep-fuzz PRIVATE lockstep-fuzz-target -fsanitize=fuzzer)
endif()
