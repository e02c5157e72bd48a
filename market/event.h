#pragma once

#include <cstdint>
#include <variant>

#include "market/symbol.h"
#include "market/time.h"

namespace volmon {

enum class Right : std::uint8_t { kCall, kPut };

// Whether an option settles on the opening prices of its last day (AM) or later (PM).
enum class Settlement : std::uint8_t { kAm, kPm };

// The best bid and ask of one European option, in the currency of its strike. Zero is no price.
struct Quote {
  Time expiry;
  double strike = 0;
  double bid = 0;
  double ask = 0;
  Right right = Right::kCall;
  Settlement settlement = Settlement::kPm;
  // The quotes that have this mark and share a time replace the underlying's whole book.
  bool in_snapshot = false;

  bool operator==(const Quote&) const = default;
};

// A trade, a mid, or one end of a bar.
struct Tick {
  // The futures contract; the underlying's own name for the index itself; empty if unknown.
  Symbol instrument;
  double price = 0;
  double size = 0;

  bool operator==(const Tick&) const = default;
};

// Why a day's variance cannot be taken at its word, from the mildest reason to the gravest.
enum class Doubt : std::uint8_t {
  kNone,
  kInferredSplit,  // The prices alone showed a split, which is left out of the variance.
  kOddMove,        // The variance holds a move that may be a split or a bad price.
  kUnclearMove,    // A move that could be a split, a bad price or a crash is left out of it.
};

// What an operator has done to a day. An amended day outranks every other source of that day.
enum class Amendment : std::uint8_t { kNone, kReplaced, kStruckOut };

// One past day, for the forecast.
struct DailyRecord {
  Date date;
  double variance = 0;      // The variance of log returns from close to close.
  double close = 0;         // Zero if unknown.
  bool from_range = false;  // Estimated from open, high, low and close, not from ticks.

  // What some forms of the forecast use. Each is zero if unknown.
  double downside = 0;  // The part of the variance from falls.
  double quarticity = 0;
  double implied = 0;  // The one-month swap rate at the close, as a variance for each trading day.

  // The shares that one share became before this day's open: 4 for a 4-for-1 split, 1 if there is
  // known to have been none, and zero if unknown. Closes are as traded, and not adjusted for it.
  double split = 0;
  Doubt doubt = Doubt::kNone;
  Amendment amendment = Amendment::kNone;

  bool operator==(const DailyRecord&) const = default;
};

// Says that every event up to and including its time has been sent.
struct TimeMark {
  bool operator==(const TimeMark&) const = default;
};

// Whether a live feed hears its venue. While it does not, the quotes are stale.
struct LinkState {
  bool is_up = false;

  bool operator==(const LinkState&) const = default;
};

// A venue's own 30-day volatility index.
struct VenueIndex {
  double points = 0;

  bool operator==(const VenueIndex&) const = default;
};

struct Event {
  using Body = std::variant<TimeMark, Quote, Tick, DailyRecord, LinkState, VenueIndex>;

  Time time;
  Symbol underlying;
  Body body;

  bool operator==(const Event&) const = default;
};

// The range of strikes and prices. It keeps the engine's fixed-point sums from overflowing.
inline constexpr double kMinStrike = 1e-6;
inline constexpr double kMaxPrice = 1e9;

// Why the engine cannot use the event, or null if it can.
const char* FaultOf(const Event& event);

}  // namespace volmon
