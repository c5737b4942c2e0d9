add_executable(lockstep-cli)
lockstep_add_folders(lockstep-cli cli)
target_link_libraries(lockstep-cli PRIVATE lockstep-io)

add_executable(lockstep)
lockstep_add_folders(lockstep gui)
target_link_libraries(lockstep PRIVATE lockstep-ui)

foreach(program lockstep lockstep-cli)
    lockstep_optimise_less(${program} 1)
    target_compile_definitions(${program} PRIVATE LOCKSTEP_VERSION="${PROJECT_VERSION}")
endforeach()
