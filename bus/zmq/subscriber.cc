#include "bus/zmq/subscriber.h"

#include <utility>

#include "base/error.h"
#include "bus/zmq/keys.h"
#include "bus/zmq/socket.h"

namespace volmon {
namespace {

using Clock = std::chrono::steady_clock;

constexpr Duration kTimerPeriod = 50ms;
constexpr Duration kLongSearch = 10s;
constexpr int kRequestQueue = 16;

// ZeroMQ leaves for good a publisher that exceeds its limit, so the receiver has a lower one.
constexpr std::int64_t kLargestFrame = 1 << 30;

// A host that vanishes sends no word that its connections have closed.
constexpr int kKeepAliveSeconds = 5;

}  // namespace

Subscriber::Subscriber(EventLoop& loop, const Endpoint& endpoint, Role role,
                       const BusOptions& options, Handlers handlers)
    : receiver_(role, std::move(handlers),
                {.send_request = [this](std::string_view bytes) { recovery_->Send({bytes}); },
                 .pause_stream = [this](bool paused) { stream_->SetPaused(paused); }},
                Clock::now()),
      timer_(loop),
      search_(loop) {
  if (endpoint.HasAnyPort())
    throw UsageError("cannot connect to {}: give its port", endpoint.str());
  stream_ = std::make_unique<Socket>(
      loop, zmq::socket_type::sub, options.queue_length, [this](Socket::Frames frames) {
        receiver_.OnStream(frames.size() == 2 ? frames[1].to_string_view() : "", Clock::now());
      });
  stream_->raw().set(zmq::sockopt::subscribe, "");
  recovery_ = std::make_unique<Socket>(
      loop, zmq::socket_type::dealer, kRequestQueue, [this](Socket::Frames frames) {
        receiver_.OnReply(frames[0].to_string_view(), Clock::now());
      });

  const auto key = options.keys.publishers.find(endpoint.str());
  for (zmq::socket_t* socket : {&stream_->raw(), &recovery_->raw()}) {
    socket->set(zmq::sockopt::maxmsgsize, kLargestFrame);
    socket->set(zmq::sockopt::tcp_keepalive, 1);
    socket->set(zmq::sockopt::tcp_keepalive_idle, kKeepAliveSeconds);
    socket->set(zmq::sockopt::tcp_keepalive_intvl, kKeepAliveSeconds);
    if (key == options.keys.publishers.end()) continue;
    const std::string secret = ReadKey(options.keys.secret, KeyKind::kSecret);
    socket->set(zmq::sockopt::curve_serverkey, ReadKey(key->second, KeyKind::kPublic));
    socket->set(zmq::sockopt::curve_publickey, PublicKeyOf(secret));
    socket->set(zmq::sockopt::curve_secretkey, secret);
  }
  stream_->Connect(endpoint);
  recovery_->Connect(endpoint.Recovery());
  timer_.Every(kTimerPeriod, [this] { receiver_.OnTimer(Clock::now()); });
}

Subscriber::~Subscriber() = default;

std::optional<Duration> Subscriber::Silence() const {
  if (!receiver_.last_heard()) return std::nullopt;
  if (is_paused()) return 0s;
  return Clock::now() - *receiver_.last_heard();
}

void Subscriber::IfNotFound(EventLoop::Task task) {
  search_.After(kLongSearch, [this, task = std::move(task)] {
    if (!receiver_.last_heard()) task();
  });
}

}  // namespace volmon
