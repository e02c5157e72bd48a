#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace volmon {

// Paths of key files, which are read when a socket needs them.
struct BusKeys {
  std::string secret;  // This process's own.

  // The keys of the subscribers that may connect. With none, a publisher is open and does not
  // encrypt.
  std::vector<std::string> allowed;

  // The keys of the publishers that encrypt, by Endpoint::str().
  std::map<std::string, std::string> publishers;
};

struct BusOptions {
  // How much of its stream a publisher keeps, to send again.
  std::size_t buffer_bytes = std::size_t{64} << 20;

  // How many messages ZeroMQ queues for each peer before it drops some.
  int queue_length = 1000;

  // Whether a publisher with no allowed keys may bind beyond loopback.
  bool allow_remote = false;

  BusKeys keys;
};

}  // namespace volmon
