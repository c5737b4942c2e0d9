find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
    OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

# It links to the shared library, so that it can use nothing but the public API.
nanobind_add_module(lockstep-python NB_SUPPRESS_WARNINGS)
lockstep_add_folders(lockstep-python .)
set_target_properties(nanobind-static PROPERTIES COMPILE_OPTIONS -fno-strict-aliasing) # our warnings are not for it
set_target_properties(lockstep-python PROPERTIES OUTPUT_NAME _core INSTALL_RPATH $ORIGIN/lib)
target_link_libraries(lockstep-python PRIVATE Lockstep::core)
target_include_directories(lockstep-python PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(lockstep-python PRIVATE LOCKSTEP_VERSION="${PROJECT_VERSION}")

if(SKBUILD)
    # A wheel holds no links, so the library has one name in it.
    set_property(TARGET lockstep-shared PROPERTY VERSION)
    set_property(TARGET lockstep-shared PROPERTY SOVERSION)
    install(TARGETS lockstep-python LIBRARY DESTINATION lockstep COMPONENT python)
    install(TARGETS lockstep-shared LIBRARY DESTINATION lockstep/lib COMPONENT python) # or it would pass for a module
    # The licences of what is compiled in, or copied in by ./dev wheel, where Debian keeps them.
    set(licences ${SKBUILD_METADATA_DIR}/licenses)
    foreach(package libeigen3-dev libhwy-dev liblpsolve55-dev libsuitesparse-dev)
        install(FILES /usr/share/doc/${package}/copyright RENAME ${package} DESTINATION ${licences} COMPONENT python OPTIONAL)
    endforeach()
    foreach(name Apache-2.0 LGPL-2.1 MPL-2.0)
        install(FILES /usr/share/common-licenses/${name} DESTINATION ${licences} COMPONENT python OPTIONAL)
    endforeach()
    file(GLOB_RECURSE nanobind_licence ${nanobind_ROOT}/../../nanobind-*.dist-info/LICENSE)
    if(nanobind_licence)
        install(FILES ${nanobind_licence} RENAME nanobind DESTINATION ${licences} COMPONENT python)
    endif()
    return()
endif()

# For the tests: with build/python on its path, Python imports the package as it is in the checkout.
set(package ${PROJECT_BINARY_DIR}/python/lockstep)
set_target_properties(lockstep-python PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/lockstep lockstep/*.py)
foreach(module ${modules})
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/lockstep/${module} ${package}/${module} SYMBOLIC)
endforeach()
