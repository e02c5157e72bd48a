#include "engine/pipeline/saved/basics.h"

#include <mutex>
#include <set>

#include "base/error.h"

namespace volmon {

void RequireSound(bool is_sound, std::string_view fault) {
  if (!is_sound) throw Error("the engine's state cannot be read: it has {}", fault);
}

Time DecodeTime(std::int64_t nanoseconds) {
  // The session after the last time that volmon accepts opens a little beyond it.
  constexpr Duration kMargin = Days(366);
  const Time time{Duration{nanoseconds}};
  RequireSound(time > kEarliestTime - kMargin && time < kLatestTime + kMargin,
               "a time out of range");
  return time;
}

Date DecodeDate(std::int32_t days) {
  constexpr std::int32_t kDaysThatTimesSpan = Duration::max() / Days(1);
  RequireSound(days > -kDaysThatTimesSpan && days < kDaysThatTimesSpan, "a date out of range");
  return Date{Days(days)};
}

Symbol DecodeSymbol(const std::string& name) {
  if (name.empty()) return {};
  const std::optional<Symbol> symbol = Symbol::Parse(name);
  RequireSound(symbol.has_value(), "an invalid symbol");
  return *symbol;
}

std::string_view DecodeReason(const std::string& text) {
  static std::mutex mutex;
  static std::set<std::string> texts;
  const std::lock_guard lock(mutex);
  return *texts.insert(text).first;
}

saved::Status Encode(Status status) {
  switch (status) {
    case Status::kOk:
      return saved::STATUS_OK;
    case Status::kStale:
      return saved::STATUS_STALE;
    case Status::kTooFewQuotes:
      return saved::STATUS_TOO_FEW_QUOTES;
    case Status::kNoFit:
      return saved::STATUS_NO_FIT;
    case Status::kWarmingUp:
      break;
  }
  return saved::STATUS_WARMING_UP;
}

Status Decode(saved::Status status) {
  switch (status) {
    case saved::STATUS_OK:
      return Status::kOk;
    case saved::STATUS_STALE:
      return Status::kStale;
    case saved::STATUS_TOO_FEW_QUOTES:
      return Status::kTooFewQuotes;
    case saved::STATUS_NO_FIT:
      return Status::kNoFit;
    default:
      return Status::kWarmingUp;
  }
}

void Encode(const NoValue& why, saved::NoValue& message) {
  message.set_status(Encode(why.status));
  message.set_reason(std::string(why.reason));
}

NoValue Decode(const saved::NoValue& message) {
  const Status status = Decode(message.status());
  return {status == Status::kOk ? Status::kWarmingUp : status, DecodeReason(message.reason())};
}

void Encode(const PricePoint& point, saved::PricePoint& message) {
  message.set_time_ns(EncodeTime(point.time));
  message.set_price(point.price);
}

PricePoint Decode(const saved::PricePoint& message) {
  return {DecodeTime(message.time_ns()), message.price()};
}

void Encode(const Session& session, saved::Session& message) {
  message.set_date(EncodeDate(session.date));
  message.set_open_ns(EncodeTime(session.open));
  message.set_close_ns(EncodeTime(session.close));
  message.set_option_close_ns(EncodeTime(session.option_close));
}

Session Decode(const saved::Session& message) {
  constexpr Duration kLongestSession = Days(2);
  const Session session{.date = DecodeDate(message.date()),
                        .open = DecodeTime(message.open_ns()),
                        .close = DecodeTime(message.close_ns()),
                        .option_close = DecodeTime(message.option_close_ns())};
  RequireSound(std::chrono::abs(session.close - session.open) <= kLongestSession,
               "a session of impossible length");
  return session;
}

}  // namespace volmon
