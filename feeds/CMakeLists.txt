volmon_library(files
  FOLDERS files files/bytes files/cells files/layout files/rows files/history files/dbn
  PUBLIC volmon_market
  PRIVATE FastFloat::fast_float hwy::hwy LibArchive::LibArchive PkgConfig::Zstd simdjson::simdjson
    Threads::Threads ZLIB::ZLIB)
volmon_library(simulator FOLDERS simulator PUBLIC volmon_market)
volmon_library(feed_handler FOLDERS handler PUBLIC volmon_zmq)
volmon_library(venues
  FOLDERS venues venues/databento venues/deribit
  PUBLIC volmon_feed_handler volmon_files
  PRIVATE volmon_net nlohmann_json::nlohmann_json spdlog::spdlog)
