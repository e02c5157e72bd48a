#pragma once

#include <array>
#include <string_view>

#include "base/outcome.h"
#include "market/units.h"

namespace volmon {

// What has been realized, as of the last close.
struct RealizedPast {
  // By kBenchmarkMonths: strike less realized variance of the last swap to mature, in points
  // squared.
  std::array<Outcome<double>, 4> premia{NoValue{}, NoValue{}, NoValue{}, NoValue{}};
  Outcome<AnnualVariance> last_month = NoValue{};
  std::array<std::string_view, 4> caveats;  // The caveat on each premium, as a view of a literal.
};

}  // namespace volmon
