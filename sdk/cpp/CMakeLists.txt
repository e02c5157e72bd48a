include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# One archive holds the client and all of ours that it calls, so a user links nothing else of ours.
volmon_library(client FOLDERS . volmon PUBLIC volmon_zmq)
set(parts volmon_base volmon_market volmon_bus volmon_zmq)
foreach(part ${parts} volmon_schema)
  target_sources(volmon_client PRIVATE $<TARGET_OBJECTS:${part}>)
endforeach()
# With an object for each source, the user's linker leaves out those that need further libraries.
set_target_properties(${parts} PROPERTIES UNITY_BUILD OFF)
target_include_directories(volmon_client PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})

configure_package_config_file(volmon-config.cmake.in volmon-config.cmake
  INSTALL_DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/volmon
  PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(volmon-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS volmon_client COMPONENT client)
install(FILES
  ${CMAKE_CURRENT_BINARY_DIR}/volmon-config.cmake
  ${CMAKE_CURRENT_BINARY_DIR}/volmon-config-version.cmake
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/volmon COMPONENT client)
install(FILES volmon/client.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/volmon COMPONENT client)
foreach(name bus events readings)
  install(FILES ${PROJECT_SOURCE_DIR}/proto/volmon/v1/${name}.proto
    ${PROJECT_BINARY_DIR}/proto/volmon/v1/${name}.pb.h
    DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/volmon/v1 COMPONENT client)
endforeach()

if(VOLMON_TESTS)
  add_executable(watch_index examples/watch_index.cc)
  target_link_libraries(watch_index PRIVATE volmon_client)
endif()
