#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/outcome.h"
#include "engine/realized/print_filter.h"
#include "market/calendar.h"
#include "market/symbol.h"
#include "volmon/v1/engine_state.pb.h"

namespace volmon {

// The small parts of engine_state.proto. Throughout this folder, Encode fills an empty message, and
// Decode throws Error for one that the engine could not safely go on from.

// Throws Error, saying that the state has `fault`, unless it `is_sound`.
void RequireSound(bool is_sound, std::string_view fault);

inline std::int64_t EncodeTime(Time time) { return time.time_since_epoch().count(); }
Time DecodeTime(std::int64_t nanoseconds);

inline std::int32_t EncodeDate(Date date) {
  return static_cast<std::int32_t>(date.time_since_epoch().count());
}
Date DecodeDate(std::int32_t days);

// The name may be empty.
Symbol DecodeSymbol(const std::string& name);

// Reasons and caveats are views of literals, so the result lasts as long as the process.
std::string_view DecodeReason(const std::string& text);

saved::Status Encode(Status status);
Status Decode(saved::Status status);

void Encode(const NoValue& why, saved::NoValue& message);
NoValue Decode(const saved::NoValue& message);

void Encode(const PricePoint& point, saved::PricePoint& message);
PricePoint Decode(const saved::PricePoint& message);

void Encode(const Session& session, saved::Session& message);
Session Decode(const saved::Session& message);

// `Quantity` is a double, or one of the units that wrap a double.
template <typename Quantity>
void EncodeNumber(const Outcome<Quantity>& number, saved::Number& message) {
  if (!number) {
    Encode(number.why(), *message.mutable_no_value());
  } else if constexpr (std::is_same_v<Quantity, double>) {
    message.set_value(*number);
  } else {
    message.set_value(number->value);
  }
}

template <typename Quantity>
Outcome<Quantity> DecodeNumber(const saved::Number& message) {
  if (!message.has_value()) return Decode(message.no_value());
  return Quantity{message.value()};
}

}  // namespace volmon
