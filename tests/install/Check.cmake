# Installs the build in BUILD under SCRATCH, and uses it from there as others would.

function(run)
    execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${SCRATCH} OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
    set(output "${output}" PARENT_SCOPE)
endfunction()

function(expect text pattern)
    if(NOT text MATCHES "${pattern}")
        message(FATAL_ERROR "Expected ${pattern} in: ${text}")
    endif()
endfunction()

set(prefix ${SCRATCH}/prefix)
file(REMOVE_RECURSE ${SCRATCH})
file(MAKE_DIRECTORY ${SCRATCH})
run(${CMAKE_COMMAND} --install ${BUILD} --prefix ${prefix})
foreach(part applications/lockstep.desktop icons/hicolor/scalable/apps/lockstep.svg mime/packages/lockstep.xml
        man/man1/lockstep.1.gz man/man1/lockstep-cli.1.gz)
    expect("${output}" "share/${part}")
endforeach()

file(WRITE ${SCRATCH}/p.csv "0.9,0.1\n0.9,0.1\n")
file(WRITE ${SCRATCH}/q.csv "0.6,0.4\n0.6,0.4\n")
run(${prefix}/bin/lockstep-cli solve p.csv q.csv)
expect("${output}" "cost +0.3\n.*optimal")
run(${CMAKE_COMMAND} -E env QT_QPA_PLATFORM=offscreen ${prefix}/bin/lockstep p.csv q.csv --screenshot window.png)
run(gzip -dc ${prefix}/share/man/man1/lockstep-cli.1.gz)
expect("${output}" "SH COMPARE.*TUDataset")

run(${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR} -B user -G ${GENERATOR} -DCMAKE_PREFIX_PATH=${prefix}
    -DCMAKE_CXX_COMPILER=${COMPILER})
run(${CMAKE_COMMAND} --build user)
run(${SCRATCH}/user/weather)
expect("${output}" "^optimal 0.3 7\n$")
run(ldd ${SCRATCH}/user/weather)
if(output MATCHES "libQt")
    message(FATAL_ERROR "The solver brings in Qt: ${output}")
endif()
