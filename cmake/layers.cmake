# A folder may include only the headers of its own target, and of the targets that this links. All
# targets share one include path, so the compiler alone would accept any header.

# volmon_offered(RESULT TARGET...) lists the folders whose headers the targets offer to their users.
function(volmon_offered result)
  set(folders "")
  foreach(target ${ARGN})
    if(target MATCHES ^volmon_)
      get_target_property(offered ${target} VOLMON_OFFERS)
      list(APPEND folders ${offered})
    endif()
  endforeach()
  list(REMOVE_DUPLICATES folders)
  set(${result} ${folders} PARENT_SCOPE)
endfunction()

# volmon_check_includes(TARGET FOLDERS ... [OFFERS ...] [USES ...]) fails TARGET's build if a file in
# FOLDERS includes from elsewhere than FOLDERS and the targets after OFFERS and USES. Those who link
# TARGET may include from FOLDERS and the targets after OFFERS.
function(volmon_check_includes target)
  cmake_parse_arguments(ARG "" "" "FOLDERS;OFFERS;USES" ${ARGN})
  volmon_offered(offered ${ARG_OFFERS})
  volmon_offered(used ${ARG_USES})
  set(files "")
  foreach(folder ${ARG_FOLDERS})
    get_filename_component(folder ${folder} ABSOLUTE)
    file(GLOB in_folder CONFIGURE_DEPENDS ${folder}/*.h ${folder}/*.cc)
    list(APPEND files ${in_folder})
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${folder})
    list(APPEND offered ${name})
  endforeach()
  set_target_properties(${target} PROPERTIES VOLMON_OFFERS "${offered}")

  set(allowed ${offered} ${used})
  set(script ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/${target}.includes)
  add_custom_command(OUTPUT ${stamp}
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${files}" "-DALLOWED=${allowed}"
      -P ${script}
    COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
    DEPENDS ${files} ${script}
    COMMENT "Checking the includes of ${target}" VERBATIM)
  target_sources(${target} PRIVATE ${stamp})
endfunction()
