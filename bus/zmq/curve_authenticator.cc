#include "bus/zmq/curve_authenticator.h"

#include <array>
#include <utility>

#include <spdlog/spdlog.h>

#include "base/text.h"
#include "bus/zmq/keys.h"

namespace volmon {
namespace {

// The frames of a request.
constexpr std::size_t kRequestId = 1;
constexpr std::size_t kAddress = 3;
constexpr std::size_t kClientKey = 6;

constexpr std::size_t kKeyBytes = 32;
constexpr std::size_t kKeyLetters = 40;  // A key's length in Z85.
constexpr int kQueuedHandshakes = 1000;
constexpr std::size_t kMostReported = 100;

}  // namespace

CurveAuthenticator::CurveAuthenticator(EventLoop& loop, const BusKeys& keys)
    : loop_(loop),
      secret_(ReadKey(keys.secret, KeyKind::kSecret)),
      handler_(
          loop, zmq::socket_type::rep, kQueuedHandshakes,
          [this](Socket::Frames request) { Judge(request); }, &context_) {
  for (const std::string& path : keys.allowed) allowed_.insert(ReadKey(path, KeyKind::kPublic));
  handler_.raw().bind("inproc://zeromq.zap.01");
}

std::unique_ptr<Socket> CurveAuthenticator::NewSocket(zmq::socket_type type, int queue_length,
                                                      Socket::Handler on_message) {
  auto socket =
      std::make_unique<Socket>(loop_, type, queue_length, std::move(on_message), &context_);
  socket->raw().set(zmq::sockopt::curve_server, true);
  socket->raw().set(zmq::sockopt::curve_secretkey, secret_);
  socket->raw().set(zmq::sockopt::zap_domain, "volmon");
  return socket;
}

void CurveAuthenticator::Judge(Socket::Frames request) {
  std::array<char, kKeyLetters + 1> key{};
  if (request.size() > kClientKey && request[kClientKey].size() == kKeyBytes)
    zmq_z85_encode(key.data(), request[kClientKey].data<std::uint8_t>(), kKeyBytes);
  const bool is_allowed = allowed_.contains(key.data());
  handler_.Send(
      {"1.0", request[kRequestId].to_string_view(), is_allowed ? "200" : "400", "", "", ""});
  if (!is_allowed && reported_.size() < kMostReported && reported_.insert(key.data()).second) {
    spdlog::warn("refused {}: its key {} is not in bus.allowed",
                 Printable(request[kAddress].to_string_view()), key.data());
  }
}

}  // namespace volmon
