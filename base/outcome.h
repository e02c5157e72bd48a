#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

namespace volmon {

enum class Status : std::uint8_t { kOk, kWarmingUp, kStale, kTooFewQuotes, kNoFit };

constexpr std::string_view NameOf(Status status) {
  switch (status) {
    case Status::kOk:
      return "ok";
    case Status::kWarmingUp:
      return "warming up";
    case Status::kStale:
      return "stale";
    case Status::kTooFewQuotes:
      return "too few quotes";
    case Status::kNoFit:
      break;
  }
  return "no fit";
}

// Why there is no value. The reason is a view, nearly always of a literal, so that passing it on
// costs nothing.
struct NoValue {
  Status status = Status::kWarmingUp;
  std::string_view reason;
};

// A result, or the expected reason for having none. Faults are exceptions instead.
template <typename T>
class Outcome {
 public:
  Outcome(T value) : value_(std::move(value)) {}  // NOLINT(google-explicit-constructor)
  Outcome(NoValue why) : why_(why) {}             // NOLINT(google-explicit-constructor)

  explicit operator bool() const { return value_.has_value(); }
  const T& operator*() const { return *value_; }
  const T* operator->() const { return &*value_; }
  T& operator*() { return *value_; }
  T* operator->() { return &*value_; }
  const std::optional<T>& optional() const { return value_; }
  const NoValue& why() const { return why_; }

 private:
  std::optional<T> value_;
  NoValue why_{Status::kOk, {}};
};

}  // namespace volmon
