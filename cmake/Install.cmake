# The programs, their desktop files and manuals, the Debian package and the archive.

function(lockstep_add_manual program summary commands see_also)
    set(page ${PROJECT_BINARY_DIR}/man/${program}.1.gz)
    add_custom_command(OUTPUT ${page} DEPENDS ${program} cmake/ManualPage.cmake VERBATIM
        COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:${program}> -DSUMMARY=${summary} -DCOMMANDS=${commands}
            -DSEE_ALSO=${see_also} -DVERSION=${PROJECT_VERSION} -DOUTPUT=${page}
            -P ${PROJECT_SOURCE_DIR}/cmake/ManualPage.cmake)
    add_custom_target(${program}-manual ALL DEPENDS ${page})
    install(FILES ${page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endfunction()

install(TARGETS lockstep lockstep-cli)
lockstep_add_manual(lockstep "explore optimal couplings of Markov chains" "" lockstep-cli)
lockstep_add_manual(lockstep-cli "solve optimal couplings of Markov chains"
    "solve,inspect,sample,meet,mixing,vary,test,fit,compare,experiment" lockstep)

set(data ${CMAKE_INSTALL_DATAROOTDIR})
install(FILES resources/desktop/lockstep.desktop DESTINATION ${data}/applications)
install(FILES resources/desktop/org.lockstep_markov.Lockstep.metainfo.xml DESTINATION ${data}/metainfo)
install(FILES resources/desktop/lockstep.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(FILES resources/desktop/lockstep.xml DESTINATION ${data}/mime/packages)
install(FILES README.md LICENSE DESTINATION ${data}/doc/lockstep)
install(DIRECTORY docs DESTINATION ${data}/doc/lockstep)
install(FILES resources/desktop/copyright DESTINATION ${data}/doc/lockstep)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME lockstep)
set(CPACK_PACKAGE_CONTACT "The Lockstep project")
set(CPACK_PACKAGE_DESCRIPTION "Finds the way to run two Markov chains together with the least long-run
average cost, shows each step, and proves the answer. It has a desktop
application, a command line and a C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded while running, which dpkg-shlibdeps cannot see. Each release of Debian has its own names for libraries.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core, fonts-inter, timgm6mb-soundfont")
get_property(loaded_libraries GLOBAL PROPERTY LOCKSTEP_LOADED_LIBRARIES)
foreach(library ${loaded_libraries})
    execute_process(COMMAND dpkg-query --search ${library} OUTPUT_VARIABLE owner ERROR_QUIET)
    if(owner MATCHES "^[^:]+")
        string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${CMAKE_MATCH_0}")
    else()
        message(STATUS "No Debian package owns ${library}, so Lockstep's own cannot depend on it")
    endif()
endforeach()
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)

add_custom_target(archive DEPENDS lockstep lockstep-cli VERBATIM
    COMMAND python3 ${PROJECT_SOURCE_DIR}/.ci/archive.py
        ${PROJECT_BINARY_DIR}/lockstep-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR}.tar.gz
        --programs $<TARGET_FILE:lockstep> $<TARGET_FILE:lockstep-cli> --loaded ${loaded_libraries}
        --plugins ${QT6_INSTALL_PREFIX}/${QT6_INSTALL_PLUGINS})
