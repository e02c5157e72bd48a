volmon_library(base FOLDERS . PUBLIC fmt::fmt PRIVATE spdlog::spdlog)
