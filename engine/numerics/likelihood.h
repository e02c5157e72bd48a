#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "engine/numerics/parallel.h"

namespace volmon {

struct LikelihoodProblem {
  // The log-likelihood of each observation, in order of time; none for parameters out of bounds.
  // It is called from several threads at once.
  std::function<std::vector<double>(const std::vector<double>&)> terms;
  // The quantities that standard errors are wanted for.
  std::function<std::vector<double>(const std::vector<double>&)> report;
  std::vector<double> start;
  std::vector<double> scales;  // A change in each parameter that would matter.
  int overlap = 0;             // How many later observations each one shares data with.
};

struct LikelihoodFit {
  std::vector<double> parameters;
  std::vector<double> standard_errors;  // Robust, and by Newey and West where observations overlap.
  double log_likelihood = 0;
};

// Maximises by BFGS. Nothing unless it converges to a point where every parameter is determined.
std::optional<LikelihoodFit> MaximiseLikelihood(const LikelihoodProblem& problem,
                                                const Progress& progress = {});

// The chance that a likelihood ratio statistic for one or two restrictions is at least this large.
double RatioTestProbability(double statistic, int restrictions);

}  // namespace volmon
