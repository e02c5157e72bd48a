#include "volmon/client.h"

#include <atomic>
#include <map>
#include <optional>
#include <vector>

#include "bus/zmq/subscriber.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {

struct Client::State {
  template <typename... Arguments>
  using Callbacks = std::vector<std::function<void(Arguments...)>>;

  void Call(const auto& callbacks, const auto&... arguments) const {
    for (const auto& callback : callbacks) {
      if (!is_stopped) callback(arguments...);
    }
  }

  void Dispatch(const v1::Reading& reading) {
    const auto* field = v1::Reading::descriptor()->FindFieldByNumber(reading.family_case());
    if (field == nullptr) return;  // A family of a later release.
    Call(on_family[field->message_type()], reading,
         v1::Reading::GetReflection()->GetMessage(reading, field));
  }

  std::map<const google::protobuf::Descriptor*, Callbacks<const v1::Reading&, const Body&>>
      on_family;
  Callbacks<const v1::Reading&> on_reading;
  Callbacks<std::uint64_t> on_gap;
  Callbacks<> on_connect;
  std::atomic<bool> is_stopped = false;
  EventLoop loop;
  std::optional<Subscriber> subscriber;
};

Client::Client(const std::string& address, const Keys& keys) : state_(std::make_unique<State>()) {
  const Endpoint engine(address);
  BusOptions options;
  if (!keys.own_secret.empty() || !keys.engine_public.empty())
    options.keys = {.secret = keys.own_secret, .publishers = {{engine.str(), keys.engine_public}}};
  State& state = *state_;
  state.subscriber.emplace(
      state.loop, engine, Role::kObserver, options,
      Subscriber::Handlers{
          .on_message =
              [&state](const v1::Envelope& envelope) {
                if (!envelope.has_reading()) return;
                state.Call(state.on_reading, envelope.reading());
                state.Dispatch(envelope.reading());
              },
          .on_gap = [&state](std::uint64_t missed) { state.Call(state.on_gap, missed); },
          .on_run = [&state] { state.Call(state.on_connect); },
          .on_heartbeat = [&state](const v1::Heartbeat& beat) { state.Dispatch(beat.health()); }});
}

Client::~Client() = default;

void Client::OnFamily(const google::protobuf::Descriptor* type,
                      std::function<void(const v1::Reading&, const Body&)> callback) {
  state_->on_family[type].push_back(std::move(callback));
}

void Client::OnReading(std::function<void(const v1::Reading&)> callback) {
  state_->on_reading.push_back(std::move(callback));
}

void Client::OnGap(std::function<void(std::uint64_t)> callback) {
  state_->on_gap.push_back(std::move(callback));
}

void Client::OnConnect(std::function<void()> callback) {
  state_->on_connect.push_back(std::move(callback));
}

void Client::Run() {
  if (!state_->is_stopped) state_->loop.Run();
}

void Client::Stop() {
  state_->is_stopped = true;
  state_->loop.Stop();
}

}  // namespace volmon
