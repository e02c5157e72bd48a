volmon_library(mathematics
  FOLDERS numerics book index realized forecast surface swaps kernel premia
  PUBLIC volmon_market Threads::Threads
  PRIVATE Boost::headers Eigen3::Eigen hwy::hwy)
volmon_library(readings FOLDERS readings PUBLIC volmon_mathematics volmon_catalogue)
volmon_library(pipeline
  FOLDERS pipeline pipeline/saved
  PUBLIC volmon_readings
  PRIVATE volmon_codec spdlog::spdlog)
volmon_library(journal
  FOLDERS journal
  PUBLIC volmon_pipeline volmon_codec
  PRIVATE PkgConfig::Deflate spdlog::spdlog)
volmon_library(engine_service
  FOLDERS service
  PUBLIC volmon_journal volmon_zmq
  PRIVATE Boost::headers spdlog::spdlog)
