#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace volmon {

// Where a stream is published: "tcp://HOST:PORT", "HOST:PORT" or "ipc://PATH". In binding, a port
// of "*" or 0 means any free one.
class Endpoint {
 public:
  // Throws UsageError for anything else.
  explicit Endpoint(std::string_view text);

  // The address in ZeroMQ's spelling.
  std::string str() const;

  // The second socket: the next port up, or the path with ".recovery" added.
  Endpoint Recovery() const;

  bool IsLocal() const;
  bool HasAnyPort() const { return port_ == 0; }

  const std::string& host() const { return address_; }
  std::optional<int> port() const { return port_; }

 private:
  std::string address_;      // A host or a path.
  std::optional<int> port_;  // Nothing for a path.
};

}  // namespace volmon
