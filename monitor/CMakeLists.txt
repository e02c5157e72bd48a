volmon_library(monitor
  FOLDERS . alerts delivery desk report service store views web
  PUBLIC volmon_zmq nlohmann_json::nlohmann_json
  PRIVATE volmon_net SQLite::SQLite3 spdlog::spdlog tomlplusplus::tomlplusplus)
volmon_embed(volmon_monitor alerts/default_rules.toml)
volmon_embed(volmon_monitor store/schema.sql)

file(GLOB dashboard CONFIGURE_DEPENDS web/dashboard/*)
set(bundle ${CMAKE_CURRENT_BINARY_DIR}/embedded/dashboard)
add_custom_command(OUTPUT ${bundle}/main.js.inc ${bundle}/main.css.inc
  COMMAND ${NODE_PROGRAM} ${CMAKE_CURRENT_SOURCE_DIR}/web/dashboard/bundle.mjs ${bundle}
  DEPENDS ${dashboard} ${VOLMON_NODE_MODULES})
target_sources(volmon_monitor PRIVATE ${bundle}/main.js.inc ${bundle}/main.css.inc)
