# Makes a manual page from a program's own help, so that the two cannot differ.
# Takes PROGRAM, SUMMARY, COMMANDS (between commas), SEE_ALSO, VERSION and OUTPUT.

cmake_path(GET PROGRAM FILENAME name)

function(append_help title)
    execute_process(COMMAND ${CMAKE_COMMAND} -E env QT_QPA_PLATFORM=offscreen ${PROGRAM} ${ARGN} --help
        OUTPUT_VARIABLE help OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET COMMAND_ERROR_IS_FATAL ANY)
    string(REPLACE "${PROGRAM}" "${name}" help "${help}")
    string(REPLACE "-" "\\-" help "${help}")
    # Qt wraps the description of an option into an indented column.
    string(REGEX REPLACE "\n     +" " " help "${help}")
    string(REGEX REPLACE "\n  ([^ \n]+( [^ \n]+)*)  +" "\n.TP\n.B \\1\n" help "${help}")
    string(REGEX REPLACE "\n\n+" "\n.PP\n" help "${help}")
    set(page "${page}.SH ${title}\n${help}\n" PARENT_SCOPE)
endfunction()

set(page ".TH ${name} 1 \"\" \"Lockstep ${VERSION}\"\n.SH NAME\n${name} \\- ${SUMMARY}\n")
append_help(DESCRIPTION)
string(REPLACE "," ";" commands "${COMMANDS}")
foreach(command ${commands})
    string(TOUPPER ${command} title)
    append_help(${title} ${command})
endforeach()
string(APPEND page ".SH SEE ALSO\n.BR ${SEE_ALSO} (1),\nand the manual in share/doc/lockstep under the installation's prefix.\n")

cmake_path(REMOVE_EXTENSION OUTPUT LAST_ONLY OUTPUT_VARIABLE plain)
file(WRITE ${plain} "${page}")
execute_process(COMMAND gzip -9nf ${plain} COMMAND_ERROR_IS_FATAL ANY)
