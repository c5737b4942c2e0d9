# Adds the sources of these folders to a target. Each folder compiles as one unit, since nearly all the time of
# compiling a small file goes to the headers of the standard library and of Qt. So the private names of a folder's
# files must differ. Headers are listed for moc.
function(lockstep_add_folders target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${LOCKSTEP_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
    if(LOCKSTEP_UNITY_BUILD) # GCC would take each included source for a header, which several units might share
        target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
    endif()
    foreach(folder ${ARGN})
        file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
        target_sources(${target} PRIVATE ${sources})
        string(MAKE_C_IDENTIFIER ${folder} group)
        set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()

# For code whose time goes elsewhere, a lower level builds much faster.
function(lockstep_optimise_less target level)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O${level}>)
endfunction()
