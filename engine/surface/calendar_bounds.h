#pragma once

#include <optional>
#include <vector>

#include "engine/surface/slice.h"
#include "engine/surface/smile_quotes.h"

namespace volmon {

// A price that an expiry must stay above (side 1) or below (side -1): that of the option at k or,
// without a k, the total variance of its swap.
struct CalendarBound {
  std::optional<double> k;
  double price = 0;
  double side = 1;

  bool operator==(const CalendarBound&) const = default;
};

// There is no calendar arbitrage if, at equal ln(K/F), a shorter expiry's prices are a floor and a
// longer one's a cap. This gives them on a grid over the strikes that both quote. Either may be
// null.
std::vector<CalendarBound> CalendarBounds(const SmileQuotes& smile, const Slice* shorter,
                                          const Slice* longer);

bool Obeys(const Mixture& law, const std::vector<CalendarBound>& bounds);

}  // namespace volmon
