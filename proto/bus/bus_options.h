#pragma once

#include <cstddef>

namespace volmon {

struct BusOptions {
  // How much of its stream a publisher keeps, to send again.
  std::size_t buffer_bytes = std::size_t{64} << 20;

  // How many messages ZeroMQ queues for each peer before it drops some.
  int queue_length = 1000;

  // Streams are neither encrypted nor authenticated, so binding beyond loopback must be asked for.
  bool allow_remote = false;
};

}  // namespace volmon
