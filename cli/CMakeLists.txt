volmon_library(cli_support
  FOLDERS support
  PUBLIC volmon_config volmon_research
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
volmon_library(commands
  FOLDERS commands
  PUBLIC volmon_cli_support
  PRIVATE volmon_engine_service volmon_simulator volmon_venues spdlog::spdlog)

add_executable(volmon main.cc)
target_link_libraries(volmon PRIVATE volmon_commands spdlog::spdlog)
volmon_check_includes(volmon FOLDERS . USES volmon_commands)
target_compile_definitions(volmon PRIVATE VOLMON_VERSION="${PROJECT_VERSION}")
set_target_properties(volmon PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS volmon COMPONENT program)
