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
        metainfo/org.lockstep_markov.Lockstep.metainfo.xml man/man1/lockstep.1.gz man/man1/lockstep-cli.1.gz)
    expect("${output}" "share/${part}")
endforeach()

file(WRITE ${SCRATCH}/p.csv "0.9,0.1\n0.9,0.1\n")
file(WRITE ${SCRATCH}/q.csv "0.6,0.4\n0.6,0.4\n")
run(${prefix}/bin/lockstep-cli solve p.csv q.csv)
expect("${output}" "cost +0.3\n.*optimal")
run(${CMAKE_COMMAND} -E env QT_QPA_PLATFORM=offscreen ${prefix}/bin/lockstep p.csv q.csv --screenshot window.png)
run(gzip -dc ${prefix}/share/man/man1/lockstep-cli.1.gz)
expect("${output}" "SH COMPARE.*TUDataset")

# The solver must configure with no Qt to be found. Its objects are the ones just installed, so it is not built again.
run(${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR}/../.. -B alone -G ${GENERATOR} -DCMAKE_CXX_COMPILER=${COMPILER}
    -DLOCKSTEP_BUILD_PROGRAMS=OFF -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON --no-warn-unused-cli)
file(READ ${SCRATCH}/alone/compile_commands.json commands)
expect("${commands}" "lockstep-solver")
if(commands MATCHES "[Qq]t6")
    message(FATAL_ERROR "The solver is compiled with Qt: ${commands}")
endif()

# Each exported name, and the class that it is in, must be in an installed header.
file(GLOB headers ${prefix}/include/lockstep/*.h)
run(cat ${headers})
set(declared "${output}")
file(GLOB_RECURSE library ${prefix}/liblockstep-core.so)
run(nm --dynamic --defined-only --demangle --just-symbols ${library})
expect("${output}" "lockstep::solve")
string(REGEX REPLACE "([[(][^\n]*)?\n" ";" symbols "${output}")
foreach(symbol ${symbols})
    expect("${symbol}" "^([a-z ]+ for )?lockstep::")
    string(REGEX REPLACE "^.*lockstep::([A-Za-z]+).*" "\\1" owner "${symbol}")
    if(NOT declared MATCHES "LOCKSTEP_API ([^(\n]* &?)?${owner}[ (]")
        message(FATAL_ERROR "The library exports ${symbol}, which is not in its API")
    endif()
endforeach()

run(${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR} -B user -G ${GENERATOR} -DCMAKE_PREFIX_PATH=${prefix}
    -DCMAKE_CXX_COMPILER=${COMPILER})
run(${CMAKE_COMMAND} --build user)
run(${SCRATCH}/user/weather)
expect("${output}" "^optimal 0.3 7\n$")
run(${SCRATCH}/user/released)
expect("${output}" "^all hold\n$")
run(ldd ${SCRATCH}/user/weather)
if(output MATCHES "libQt")
    message(FATAL_ERROR "The solver brings in Qt: ${output}")
endif()
