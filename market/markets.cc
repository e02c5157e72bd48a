#include "market/markets.h"

#include "market/roots.h"

namespace volmon {

const Market& Markets::Of(const Symbol& underlying) const {
  static const Market us_market;
  // A price in coin times the forward is an undiscounted price in dollars, so its rate is zero.
  static const Market coin_market{.calendar = Calendar::RoundTheClock(), .flat_rate = 0.0};
  const auto found = edited_.find(underlying);
  if (found != edited_.end()) return found->second;
  return IsCoin(underlying) ? coin_market : us_market;
}

Market& Markets::Edit(const Symbol& underlying) {
  return edited_.try_emplace(underlying, Of(underlying)).first->second;
}

}  // namespace volmon
