volmon_library(config
  FOLDERS .
  PUBLIC volmon_engine_service volmon_monitor volmon_simulator volmon_venues
  PRIVATE tomlplusplus::tomlplusplus)
