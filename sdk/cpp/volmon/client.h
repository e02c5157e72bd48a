#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <utility>

#include "volmon/v1/readings.pb.h"

namespace volmon {

// Follows an engine's readings: each once and in order, with whatever ZeroMQ drops fetched again.
// The engine may start later, and may restart. If it is already running, its latest readings come
// first.
//
// Callbacks run on the thread that calls Run, and are to be set before it.
class Client {
 public:
  // For an engine that encrypts: paths of files from `volmon keygen`.
  struct Keys {
    std::string own_secret;
    std::string engine_public;
  };

  // Takes the address that the engine was given as --bind. Throws std::runtime_error if it is no
  // address, or a key cannot be read.
  explicit Client(const std::string& address, const Keys& keys = {});
  ~Client();

  // Takes the readings of one family, such as v1::Index. The reading has the underlying and the
  // time. v1::Health comes five times a second.
  template <typename Family>
  void On(std::function<void(const v1::Reading&, const Family&)> callback) {
    OnFamily(Family::descriptor(),
             [callback = std::move(callback)](const v1::Reading& reading, const Body& body) {
               callback(reading, static_cast<const Family&>(body));
             });
  }

  // Takes the readings of every family but health.
  void OnReading(std::function<void(const v1::Reading&)> callback);

  // Is told how many readings were lost because the client fell further behind than the engine's
  // buffer reaches. The latest of each topic follow.
  void OnGap(std::function<void(std::uint64_t)> callback);

  // Is told when the engine has been found, and again after each of its restarts.
  void OnConnect(std::function<void()> callback);

  // Runs until Stop. An exception from a callback ends it too, and reaches the caller.
  void Run();

  // Safe from a callback and from any thread. No callback starts after it, even if Run is called
  // again.
  void Stop();

 private:
  using Body = google::protobuf::Message;
  struct State;

  void OnFamily(const google::protobuf::Descriptor* type,
                std::function<void(const v1::Reading&, const Body&)> callback);

  std::unique_ptr<State> state_;
};

}  // namespace volmon
