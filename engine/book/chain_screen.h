#pragma once

#include <map>
#include <memory>
#include <vector>

#include "engine/book/frozen_expiry.h"
#include "engine/book/quote_checks.h"

namespace volmon {

struct LeftOutQuote {
  Time expiry;
  double strike = 0;
  Right right = Right::kCall;
  BidAsk quote;
  QuoteFault fault = QuoteFault::kNone;
};

struct ScreenedChain {
  std::vector<FrozenExpiry> expiries;  // Without the quotes that are no market.
  std::vector<LeftOutQuote> left_out;  // Those, by expiry and strike.
  int quotes = 0;                      // How many options have an ask, those left out among them.
};

// Screens one underlying's frozen chains for the model lane, with the same findings as the strips
// have. An expiry that has not changed keeps its screened ladder, and so its fit.
class ChainScreen {
 public:
  ScreenedChain Screen(const std::vector<FrozenExpiry>& chain);

 private:
  struct ScreenedExpiry {
    std::shared_ptr<const Ladder> ladder;
    std::vector<LeftOutQuote> left_out;
    int quotes = 0;
  };

  static ScreenedExpiry ScreenExpiry(const FrozenExpiry& expiry);

  std::map<std::shared_ptr<const Ladder>, ScreenedExpiry> screened_;  // By the ladder as it came.
};

}  // namespace volmon
