#pragma once

#include <functional>
#include <vector>

#include "feeds/simulator/price_path.h"
#include "market/calendar.h"
#include "market/event.h"

namespace volmon {

// The true prices of one expiry's options at one moment.
class TruePrices {
 public:
  TruePrices(const PricePath& path, Duration to_expiry);

  double Of(double strike, Right right) const;

 private:
  double forward_;
  double discount_;
  BatesPricer pricer_;
};

// A chain like an index's: six weeklies, six monthlies and quarterlies past 18 months, with strikes
// that thin out in the wings, and quotes on a five-cent tick around the true prices.
class OptionChain {
 public:
  // Lists the options for a session.
  void List(const Session& session, const Calendar& calendar, double spot);

  // Passes on every quote as a snapshot, or else only those that have changed.
  void Requote(Time now, const PricePath& path, bool snapshot,
               const std::function<void(const Quote&)>& sink);

 private:
  std::vector<std::vector<Quote>> expiries_;
};

}  // namespace volmon
