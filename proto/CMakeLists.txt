file(GLOB schema CONFIGURE_DEPENDS volmon/v1/*.proto)
add_library(volmon_schema STATIC ${schema})
protobuf_generate(TARGET volmon_schema IMPORT_DIRS ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(volmon_schema SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(volmon_schema PUBLIC protobuf::libprotobuf)

set_target_properties(volmon_schema PROPERTIES VOLMON_OFFERS "volmon/v1")

volmon_library(catalogue FOLDERS readings PUBLIC volmon_market)
volmon_catalogue(${CMAKE_CURRENT_SOURCE_DIR}/volmon/v1/readings.proto generated/catalogue)
target_include_directories(volmon_catalogue PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/generated)
volmon_library(codec FOLDERS codec PUBLIC volmon_catalogue volmon_schema)
