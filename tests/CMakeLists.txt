find_package(Qt6 REQUIRED COMPONENTS Test)

file(GLOB SUPPORT_SOURCES CONFIGURE_DEPENDS support/*.cpp)
add_library(lockstep-test-support STATIC ${SUPPORT_SOURCES} fuzz/Parsers.cpp)
target_link_libraries(lockstep-test-support PUBLIC lockstep-io Qt6::Test)
target_precompile_headers(lockstep-test-support PRIVATE <QTest>)

add_library(lockstep-test-driver STATIC ui/Driver.cpp)
target_link_libraries(lockstep-test-driver PUBLIC lockstep-test-support lockstep-ui)
target_compile_options(lockstep-test-driver PUBLIC $<$<CONFIG:Release>:-O0>) # builds in half the time
target_precompile_headers(lockstep-test-driver PRIVATE <QTest> <QtWidgets>)

# Each NameTest.cpp in a folder is one Qt Test program, called folder/Name by CTest.
function(lockstep_add_tests folder library)
    add_custom_target(${folder}-tests)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*Test.cpp)
    foreach(source ${sources})
        cmake_path(GET source STEM target)
        string(REGEX REPLACE "Test$" "" name ${target})
        add_executable(${target} ${source})
        add_dependencies(${folder}-tests ${target})
        set_target_properties(${target} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
        target_link_libraries(${target} PRIVATE ${library})
        target_precompile_headers(${target} REUSE_FROM ${library})
        add_test(NAME ${folder}/${name} COMMAND ${target})
        set_tests_properties(${folder}/${name} PROPERTIES TIMEOUT 1200 ENVIRONMENT
            "QT_QPA_PLATFORM=offscreen;QTEST_FUNCTION_TIMEOUT=1100000;LOCKSTEP_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY};LOCKSTEP_SOURCE=${PROJECT_SOURCE_DIR}")
    endforeach()
endfunction()

lockstep_add_tests(core lockstep-test-support)
lockstep_add_tests(io lockstep-test-support)
lockstep_add_tests(cli lockstep-test-support)
lockstep_add_tests(ui lockstep-test-driver)

add_test(NAME install/Package COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR}
    -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/installed -DGENERATOR=${CMAKE_GENERATOR} -DCOMPILER=${CMAKE_CXX_COMPILER}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/install/Check.cmake)
add_library(lockstep-library-example OBJECT install/Weather.cpp) # so that the warnings and clang-tidy cover it
target_link_libraries(lockstep-library-example PRIVATE Lockstep::core)

add_executable(lockstep-bench bench/main.cpp bench/Families.cpp)
target_link_libraries(lockstep-bench PRIVATE lockstep-io)

# Always compiled, so that it is always checked; linked only where clang provides libFuzzer.
add_library(lockstep-fuzz-target OBJECT fuzz/Target.cpp)
target_link_libraries(lockstep-fuzz-target PUBLIC lockstep-io)
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
    add_executable(lockstep-fuzz fuzz/Parsers.cpp)
    target_link_libraries(lockstep-fuzz PRIVATE lockstep-fuzz-target -fsanitize=fuzzer)
endif()
