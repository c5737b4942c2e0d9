add_library(lockstep-io STATIC)
lockstep_add_folders(lockstep-io text formulas content formats read write store)
lockstep_optimise_less(lockstep-io 2)
find_package(ZLIB REQUIRED)
find_library(MUPARSER_LIBRARY muparser REQUIRED)
target_link_libraries(lockstep-io PUBLIC lockstep-core Qt6::Core PRIVATE ZLIB::ZLIB ${MUPARSER_LIBRARY})
find_path(IGRAPH_INCLUDE_DIR igraph.h PATH_SUFFIXES igraph REQUIRED)
find_path(IGRAPH_CONFIG_DIR igraph_version.h PATH_SUFFIXES igraph REQUIRED) # Debian 13 keeps it apart
find_path(HDF5_INCLUDE_DIR hdf5.h PATH_SUFFIXES hdf5/serial REQUIRED) # its library comes with matio
target_include_directories(lockstep-io SYSTEM PRIVATE ${IGRAPH_INCLUDE_DIR} ${IGRAPH_CONFIG_DIR} ${HDF5_INCLUDE_DIR})
target_compile_definitions(lockstep-io PRIVATE LOCKSTEP_VERSION="${PROJECT_VERSION}")

# These are loaded when they are needed, by the name of the major version that we were compiled against.
foreach(name fluidsynth igraph matio zip)
    string(TOUPPER ${name} upper)
    find_library(${upper}_LIBRARY ${name} REQUIRED)
    file(REAL_PATH ${${upper}_LIBRARY} path)
    string(REGEX MATCH "lib${name}\\.so\\.[0-9]+" versioned ${path})
    target_compile_definitions(lockstep-io PRIVATE LOCKSTEP_${upper}_LIBRARY="${versioned}")
    set_property(GLOBAL APPEND PROPERTY LOCKSTEP_LOADED_LIBRARIES ${path})
endforeach()
