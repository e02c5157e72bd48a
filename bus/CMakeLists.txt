volmon_library(bus FOLDERS . PUBLIC volmon_codec Threads::Threads PRIVATE Boost::headers)
volmon_library(zmq FOLDERS zmq PUBLIC volmon_bus PkgConfig::ZeroMQ PRIVATE spdlog::spdlog)
volmon_library(net FOLDERS net PUBLIC volmon_bus Boost::headers OpenSSL::SSL)
