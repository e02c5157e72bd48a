volmon_library(research
  FOLDERS inputs history fits estimates studies replay
  PUBLIC volmon_config volmon_files volmon_journal volmon_monitor
  PRIVATE Eigen3::Eigen)
