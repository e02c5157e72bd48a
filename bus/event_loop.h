#pragma once

#include <functional>
#include <memory>

#include "market/time.h"

namespace boost::asio {
class io_context;
}

namespace volmon {

// One service's thread of work: a Boost.Asio context, behind a header that is quick to compile.
// It must outlive everything that is made on it. Only Post and Stop are safe from other threads.
class EventLoop {
 public:
  using Task = std::function<void()>;

  EventLoop();
  ~EventLoop();

  // Runs until Stop. An exception from a task ends it too, and reaches the caller.
  void Run();
  void Stop();
  void Post(Task task);

  // Makes SIGINT and SIGTERM stop the loop.
  void StopOnSignal();

  // Runs the task on each SIGHUP.
  void OnHangUp(const Task& task);

  boost::asio::io_context& context();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// Runs a task later, unless it is destroyed or set again first.
class Timer {
 public:
  explicit Timer(EventLoop& loop);
  ~Timer();

  void After(Duration delay, EventLoop::Task task);
  void Every(Duration period, const EventLoop::Task& task);
  void Cancel();

 private:
  struct State;
  std::shared_ptr<State> state_;
};

// Runs a task when a file descriptor, which it does not own, can be read.
class DescriptorWatch {
 public:
  DescriptorWatch(EventLoop& loop, int descriptor, EventLoop::Task task);
  ~DescriptorWatch();

  // Asks for one run of the task, once there is something to read.
  void WhenReadable();

  // Asks for one run of the task, after the work that is already queued.
  void Soon();

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace volmon
