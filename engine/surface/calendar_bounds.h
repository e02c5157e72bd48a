#pragma once

#include <vector>

#include "engine/surface/slice.h"
#include "engine/surface/smile_quotes.h"

namespace volmon {

// A price at k that an expiry must stay above (side 1) or below (side -1).
struct CalendarBound {
  double k = 0;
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
