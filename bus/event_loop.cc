#include "bus/event_loop.h"

#include <csignal>
#include <cstdint>
#include <optional>
#include <utility>

#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>

namespace volmon {

namespace asio = boost::asio;
using boost::system::error_code;

struct EventLoop::State {
  asio::io_context context{1};
  std::optional<asio::signal_set> signals;
  std::optional<asio::signal_set> hang_ups;
};

EventLoop::EventLoop() : state_(std::make_unique<State>()) {}
EventLoop::~EventLoop() = default;

void EventLoop::Run() {
  const auto keep_running = asio::make_work_guard(state_->context);
  state_->context.run();
  state_->context.restart();
}

void EventLoop::Stop() { state_->context.stop(); }
void EventLoop::Post(Task task) { asio::post(state_->context, std::move(task)); }
asio::io_context& EventLoop::context() { return state_->context; }

void EventLoop::StopOnSignal() {
  state_->signals.emplace(state_->context, SIGINT, SIGTERM);
  state_->signals->async_wait([this](const error_code& error, int /*signal*/) {
    if (!error) Stop();
  });
}

void EventLoop::OnHangUp(const Task& task) {
  if (!state_->hang_ups) state_->hang_ups.emplace(state_->context, SIGHUP);
  state_->hang_ups->async_wait([this, task](const error_code& error, int /*signal*/) {
    if (error) return;
    OnHangUp(task);
    task();
  });
}

struct Timer::State {
  asio::steady_timer timer;
  std::uint64_t setting = 0;  // A wait that has already ended cannot be cancelled, only outdated.
};

Timer::Timer(EventLoop& loop)
    : state_(std::make_shared<State>(State{asio::steady_timer(loop.context())})) {}
Timer::~Timer() = default;

void Timer::After(Duration delay, EventLoop::Task task) {
  state_->timer.expires_after(delay);
  state_->timer.async_wait([weak = std::weak_ptr(state_), setting = ++state_->setting,
                            task = std::move(task)](const error_code& /*error*/) {
    const auto state = weak.lock();
    if (state && state->setting == setting) task();
  });
}

void Timer::Every(Duration period, const EventLoop::Task& task) {
  After(period, [this, period, task] {
    Every(period, task);
    task();
  });
}

void Timer::Cancel() {
  ++state_->setting;
  state_->timer.cancel();
}

struct DescriptorWatch::State {
  asio::posix::stream_descriptor descriptor;
  EventLoop::Task task;
  bool waiting = false;
  bool queued = false;

  static void Fire(const std::weak_ptr<State>& weak, bool State::*request) {
    if (const auto state = weak.lock()) {
      (*state).*request = false;
      state->task();
    }
  }
};

DescriptorWatch::DescriptorWatch(EventLoop& loop, int descriptor, EventLoop::Task task)
    : state_(std::make_shared<State>(State{{loop.context(), descriptor}, std::move(task)})) {}

DescriptorWatch::~DescriptorWatch() { state_->descriptor.release(); }

void DescriptorWatch::WhenReadable() {
  if (std::exchange(state_->waiting, true)) return;
  state_->descriptor.async_wait(asio::posix::stream_descriptor::wait_read,
                                [weak = std::weak_ptr(state_)](const error_code& /*error*/) {
                                  State::Fire(weak, &State::waiting);
                                });
}

void DescriptorWatch::Soon() {
  if (std::exchange(state_->queued, true)) return;
  asio::post(state_->descriptor.get_executor(),
             [weak = std::weak_ptr(state_)] { State::Fire(weak, &State::queued); });
}

}  // namespace volmon
