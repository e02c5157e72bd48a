#pragma once

#include <memory>
#include <set>
#include <string>

#include "bus/bus_options.h"
#include "bus/zmq/socket.h"

namespace volmon {

// Makes listening sockets that encrypt with CURVE and admit only the allowed keys. ZeroMQ asks one
// handler for each context (its RFC 27), and admits every key if there is none: so this has a
// context of its own, and must outlive its sockets.
class CurveAuthenticator {
 public:
  // Throws Error if a key cannot be read.
  CurveAuthenticator(EventLoop& loop, const BusKeys& keys);

  std::unique_ptr<Socket> NewSocket(zmq::socket_type type, int queue_length,
                                    Socket::Handler on_message);

 private:
  void Judge(Socket::Frames request);

  EventLoop& loop_;
  std::string secret_;
  std::set<std::string> allowed_;
  std::set<std::string> reported_;
  zmq::context_t context_;
  Socket handler_;
};

}  // namespace volmon
