# The Python package is put together under python/ in the build folder, with its generated messages.
set(package ${PROJECT_BINARY_DIR}/python)
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
  pyproject.toml volmon/*.py volmon/*.typed)
foreach(file ${files})
  configure_file(${file} ${package}/${file} @ONLY)
endforeach()
file(CONFIGURE OUTPUT ${package}/volmon/v1/__init__.py CONTENT "")
set(schema bus.proto events.proto readings.proto)
list(TRANSFORM schema PREPEND ${PROJECT_SOURCE_DIR}/proto/volmon/v1/)
add_custom_command(OUTPUT ${package}/volmon/v1/bus_pb2.py
  COMMAND protobuf::protoc -I ${PROJECT_SOURCE_DIR}/proto
    --python_out=${package} --pyi_out=${package} ${schema}
  DEPENDS ${schema})
add_custom_target(volmon_python ALL DEPENDS ${package}/volmon/v1/bus_pb2.py)
