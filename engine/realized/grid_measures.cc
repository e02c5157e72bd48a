#include "engine/realized/grid_measures.h"

#include <algorithm>

#include "engine/realized/floating_legs.h"
#include "engine/realized/measures.h"

namespace volmon {
namespace {

constexpr int kStep = MinuteGrid::kStep;

// Jump measures need a price in all but one of this many intervals.
constexpr int kIntervalsPerEmptyOne = 5;

// Only the intervals from the first price to the last count: the others are not returns of zero.
Outcome<JumpMeasures> MeasureJumps(const MinuteGrid& grid, std::span<const double> returns) {
  const int first = (grid.first_minute() - 1) / kStep;
  const int end =
      std::min((grid.last_minute() + kStep - 1) / kStep, static_cast<int>(returns.size()));
  if (end - first < kReturnsInMedian)
    return NoValue{Status::kWarmingUp, "under three 5-minute returns so far"};
  int empty = 0;
  for (int i = first; i < end; ++i) empty += grid.HasPrice(i * kStep, (i + 1) * kStep) ? 0 : 1;
  if (kIntervalsPerEmptyOne * empty > end - first) {
    return NoValue{Status::kTooFewQuotes,
                   "prices come too seldom for measures on 5-minute returns"};
  }
  returns = returns.subspan(first, end - first);
  return JumpMeasures{Bipower(returns), MedRv(returns), Quarticity(returns),
                      JumpStatistic(returns)};
}

}  // namespace

Realized MeasureGrid(MinuteGrid& grid, int minutes, EntropyMarks entropy) {
  Realized realized{.five_minute = grid.FiveMinuteVariance(minutes),
                    .session = grid.SubsampledVariance(minutes),
                    .session_return = grid.Return(0, minutes)};
  realized.kernel = RealizedKernel(grid.Returns(minutes, 1), realized.session);

  const std::span<const double> returns = grid.Returns(minutes, kStep);
  realized.downside = DownsideVariance(returns);
  realized.jumps = MeasureJumps(grid, returns);
  double skew_leg = 0;
  bool has_entropy = false;
  for (std::size_t i = 0; i < returns.size(); ++i) {
    const bool is_marked = i + 1 < entropy.size() && entropy[i] && entropy[i + 1];
    realized.variance_leg += VarianceLeg(returns[i]);
    skew_leg += SkewLeg(returns[i], is_marked ? *entropy[i + 1] - *entropy[i] : 0);
    has_entropy = has_entropy || is_marked;
  }
  if (has_entropy) realized.skew_leg = skew_leg;
  return realized;
}

}  // namespace volmon
