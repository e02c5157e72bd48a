#pragma once

#include <vector>

#include "market/event.h"

namespace volmon {

// The market in one option. An option with no quote differs from one quoted at zero: zero bids end
// a variance strip, and absent ones do not.
struct BidAsk {
  double bid = 0;
  double ask = 0;
  bool listed = false;

  double mid() const { return (bid + ask) / 2; }
  bool two_sided() const { return bid > 0 && ask > 0; }
};

struct StrikeQuotes {
  double strike = 0;
  BidAsk call;
  BidAsk put;

  // Whether put-call parity can be read here.
  bool paired() const { return call.ask > 0 && put.ask > 0; }
  double call_less_put() const { return call.mid() - put.mid(); }
};

// The quotes of one expiry, by rising strike.
using Ladder = std::vector<StrikeQuotes>;

}  // namespace volmon
