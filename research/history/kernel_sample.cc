#include "research/history/kernel_sample.h"

#include <algorithm>
#include <cmath>

#include "base/check.h"
#include "base/error.h"
#include "engine/kernel/return_grid.h"

namespace volmon {
namespace {

// Overlapping months are worth one observation each, and under two years of them say nothing.
constexpr std::size_t kFewestKernelDays = 100;
constexpr std::chrono::days kShortestSpan{700};

constexpr std::chrono::days kLongWeekend{4};

}  // namespace

std::optional<double> CloseAfterMonth(const DailyValues& closes, Date date) {
  const auto beyond = closes.upper_bound(date + Days(kMonthDays));
  VOLMON_CHECK(beyond != closes.begin());
  const auto last = std::prev(beyond);
  const bool is_whole =
      last->first == date + Days(kMonthDays) ||
      (beyond != closes.end() && last->first >= date + Days(kMonthDays) - kLongWeekend);
  return is_whole ? std::optional(last->second) : std::nullopt;
}

KernelSample MakeKernelSample(const std::vector<OptionDay>& days, const DailyValues& closes) {
  KernelSample sample;
  for (const OptionDay& day : days) {
    if (!day.month || !day.sigma || !closes.contains(day.date)) continue;
    const Mixture& law = day.month->law;
    const std::optional<double> later = CloseAfterMonth(closes, day.date);
    if (!later || !ReturnGrid::CanResolve(law, *day.sigma)) continue;
    const ReturnGrid grid(law, *day.sigma);
    const double log_return = std::clamp(std::log(*later / closes.at(day.date)),
                                         grid.log_returns.front(), grid.log_returns.back());
    KernelObservation observation{*day.sigma, log_return, law.LogDensity(log_return), law.Mean()};
    for (std::size_t i = 0; i < grid.widths.size(); i += 2) {
      observation.nodes.push_back(grid.log_returns[i]);
      observation.log_masses.push_back(law.LogDensity(grid.log_returns[i]) +
                                       std::log(2 * grid.widths[i]));
    }
    if (sample.days.empty()) sample.from = day.date;
    sample.to = day.date;
    sample.days.push_back(std::move(observation));
  }
  if (sample.days.size() < kFewestKernelDays || sample.to - sample.from < kShortestSpan) {
    throw Error(
        "too little data: {} of {} days have a 30-day law, a forecast and a close 30 days on, but "
        "a kernel "
        "needs {} over two years or more; --history must cover them, with closes",
        sample.days.size(), days.size(), kFewestKernelDays);
  }
  return sample;
}

}  // namespace volmon
