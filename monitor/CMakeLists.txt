volmon_library(monitor
  FOLDERS alerts views web service
  PUBLIC volmon_bus
  PRIVATE Boost::headers nlohmann_json::nlohmann_json spdlog::spdlog tomlplusplus::tomlplusplus)
volmon_embed(volmon_monitor alerts/default_rules.toml)
