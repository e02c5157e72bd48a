volmon_library(config
  FOLDERS .
  PUBLIC volmon_journal volmon_monitor
  PRIVATE volmon_files tomlplusplus::tomlplusplus
  HEADERS volmon_engine_service volmon_simulator volmon_venues)
