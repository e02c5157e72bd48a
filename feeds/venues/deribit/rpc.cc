#include "feeds/venues/deribit/rpc.h"

#include <algorithm>
#include <array>
#include <utility>

#include <spdlog/spdlog.h>

#include "base/text.h"

namespace volmon {
namespace {

using enum VenueFailure::Kind;

constexpr int kHeartbeatSeconds = 10;
constexpr int kTestId = 0;

// Deribit allows 3.3 subscriptions and one list of instruments a second, and 20 of other calls.
Duration PauseAfter(std::string_view method) {
  if (method == "public/get_instruments") return 1000ms;
  return method.ends_with("subscribe") ? 310ms : 50ms;
}

VenueFailure::Kind KindOf(int code) {
  constexpr std::array kTooManyRequests{10028, 10066};
  // An unknown instrument, a bad request, no authority, and bad parameters.
  constexpr std::array kRefusals{10020, 11050, 13009, -32600, -32601, -32602};
  if (std::ranges::count(kTooManyRequests, code) > 0) return kTooFast;
  return std::ranges::count(kRefusals, code) > 0 ? kFinal : kPassing;
}

VenueFailure::Kind KindOfEnd(const std::string& cause, int status) {
  if (status == 429) return kTooFast;
  return status / 100 == 4 || cause.starts_with(kUntrustedCertificate) ? kSuspect : kPassing;
}

}  // namespace

DeribitRpc::DeribitRpc(EventLoop& loop, const VenueOptions& options, Handlers handlers)
    : handlers_(std::move(handlers)), patience_(options.silence), timer_(loop) {
  socket_.emplace(loop, options.deribit.url, options.silence,
                  WebSocket::Handlers{[this] {
                                        is_ready_ = true;
                                        SendNext();
                                      },
                                      [this](std::string_view text) { OnMessage(text); },
                                      [this, host = options.deribit.url.Authority()](
                                          const std::string& cause, int status) {
                                        Fail({host + ": " + cause, KindOfEnd(cause, status)});
                                      }});
  Send({"public/set_heartbeat", {{"interval", kHeartbeatSeconds}}});
}

void DeribitRpc::Fail(const VenueFailure& failure) {
  if (!socket_) return;
  socket_.reset();
  timer_.Cancel();
  handlers_.on_failure(failure);
}

void DeribitRpc::Send(Call call) {
  calls_.push_back(std::move(call));
  SendNext();
}

void DeribitRpc::SendNext() {
  if (!socket_ || !is_ready_ || calls_.empty()) return;
  is_ready_ = false;
  ++last_id_;
  awaited_ = last_id_;
  const Call& call = calls_.front();
  socket_->Send(
      Json{{"jsonrpc", "2.0"}, {"id", last_id_}, {"method", call.method}, {"params", call.params}}
          .dump());
  timer_.After(patience_, [this] { Fail({"no answer to " + calls_.front().method}); });
}

void DeribitRpc::Finish(const Json& result) {
  const Call call = std::move(calls_.front());
  calls_.pop_front();
  awaited_.reset();
  timer_.After(PauseAfter(call.method), [this] {
    is_ready_ = true;
    SendNext();
  });
  try {
    if (call.on_result) call.on_result(result);
  } catch (const Json::exception& error) {
    Fail({fmt::format("its answer to {} cannot be read: {}", call.method, error.what())});
  }
}

void DeribitRpc::OnMessage(std::string_view text) {
  try {
    const Json message = Json::parse(text);
    const Json id = message.value("id", Json());
    const std::string method = message.value("method", "");
    if (message.contains("error")) {
      // With one call at a time, an error with no identifier can only be of that one.
      OnError(message["error"], awaited_ && (id.is_null() || id == *awaited_));
    } else if (awaited_ && id == *awaited_) {
      Finish(message.value("result", Json()));
    } else if (method == "subscription") {
      handlers_.on_notice(message.at("params").at("channel"), message["params"].at("data"));
    } else if (method == "heartbeat" && message.at("params").at("type") == "test_request") {
      socket_->Send(Json{{"jsonrpc", "2.0"},
                         {"id", kTestId},
                         {"method", "public/test"},
                         {"params", Json::object()}}
                        .dump());
    }
  } catch (const Json::exception&) {
    if (!std::exchange(has_warned_, true))
      spdlog::warn("Deribit: passing over messages that cannot be read, such as {}",
                   Printable(text));
  }
}

void DeribitRpc::OnError(const Json& error, bool is_of_call) {
  const int code = error.value("code", 0);
  const std::string cause =
      fmt::format("{}error {}, {}{}", is_of_call ? calls_.front().method + ": " : "", code,
                  error.value("message", ""),
                  error.contains("data")
                      ? ' ' + error["data"].dump(-1, ' ', false, Json::error_handler_t::replace)
                      : "");
  if (is_of_call && calls_.front().is_optional && KindOf(code) != kTooFast) {
    spdlog::warn("Deribit: going on without {}", Printable(cause));
    Finish(Json());
  } else {
    Fail({cause, KindOf(code) == kFinal && !is_of_call ? kSuspect : KindOf(code)});
  }
}

}  // namespace volmon
