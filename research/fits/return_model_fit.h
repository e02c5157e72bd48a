#pragma once

#include <vector>

#include "engine/kernel/return_model.h"
#include "engine/numerics/parallel.h"
#include "research/history/option_history.h"

namespace volmon {

struct ReturnModelFit {
  ReturnModel model;
  std::vector<double> standard_errors;  // Of mu, alpha, beta, xi and nu.
  double log_likelihood = 0;
  std::size_t returns = 0;
  Date from;
  Date to;
};

// Maximum likelihood on overlapping returns of 21 trading days a month, and then least squares for
// the index's own process. `index` is in points. Throws Error for too little data, or if the search
// does not converge.
ReturnModelFit FitReturnModel(const DailyValues& closes, const DailyValues& index, int months,
                              const Progress& progress = {});

}  // namespace volmon
