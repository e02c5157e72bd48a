volmon_library(research
  FOLDERS history fits studies replay
  PUBLIC volmon_config volmon_files volmon_journal volmon_monitor
  PRIVATE Eigen3::Eigen)
