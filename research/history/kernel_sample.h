#pragma once

#include <vector>

#include "research/history/option_history.h"

namespace volmon {

// One day's risk-neutral law, and the return that followed.
struct KernelObservation {
  double sigma = 0;
  double log_return = 0;
  double log_density = 0;  // Risk-neutral, of the log return, at that return.
  double mean = 0;         // Risk-neutral, of the gross return.

  // The law on the engine's own grid, at every second node.
  std::vector<double> nodes;
  std::vector<double> log_masses;
};

struct KernelSample {
  Date from;
  Date to;
  std::vector<KernelObservation> days;
};

// The last close within 30 days of one, if it is no more than a long weekend short of them.
std::optional<double> CloseAfterMonth(const DailyValues& closes, Date date);

// The days that have a law, a forecast, and closes on the day and 30 days later. Throws Error if
// they are too few to estimate a kernel on.
KernelSample MakeKernelSample(const std::vector<OptionDay>& days, const DailyValues& closes);

}  // namespace volmon
