#include "research/studies/put_study.h"

#include <algorithm>

#include "engine/kernel/polynomial_kernel.h"
#include "research/history/kernel_sample.h"

namespace volmon {

std::vector<PutDay> PutHistory(const std::vector<OptionDay>& days, const DailyValues& closes,
                               const KernelParameters& kernel) {
  constexpr std::chrono::days kWarmUp{182};
  std::vector<PutDay> history;
  std::vector<double> forecasts;  // In rising order.
  std::optional<Date> first;
  for (const OptionDay& day : days) {
    if (!day.sigma) continue;
    if (!first) first = day.date;
    PutDay put{day.date, !forecasts.empty() && *day.sigma > forecasts[forecasts.size() / 2]};
    forecasts.insert(std::ranges::upper_bound(forecasts, *day.sigma), *day.sigma);
    if (day.date < *first + kWarmUp || !day.month || !closes.contains(day.date)) continue;
    const std::optional<double> later = CloseAfterMonth(closes, day.date);
    const Outcome<ProjectedKernel> projected =
        ProjectedKernel::Project(*day.month, *day.sigma, kernel);
    if (!later || !projected) continue;
    for (std::size_t i = 0; i < kPutStrikes.size(); ++i) {
      const double price = day.month->law.Put(kPutStrikes[i]) / day.month->inverse_discount_factor;
      put.expected[i] = projected->ExpectedPutReturn(kPutStrikes[i]);
      put.realized[i] = std::max(kPutStrikes[i] - *later / closes.at(day.date), 0.0) / price - 1;
    }
    history.push_back(put);
  }
  return history;
}

}  // namespace volmon
