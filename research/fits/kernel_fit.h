#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/numerics/parallel.h"
#include "research/fits/kernel_likelihood.h"

namespace volmon {

struct KernelFitOptions {
  KernelForm form = KernelForm::kScaled;
  int order = 2;
  int degree = 3;
  int resamples = 0;
  std::uint64_t seed = 1;
};

// Whether volatility matters: the test of b = 0.
struct VolatilityTest {
  double log_likelihood = 0;  // With b = 0.
  // Months overlap, so this is the mean likelihood ratio of 21 subsamples that do not
  // (Schreindorfer and Sichert 2023, note 10).
  double statistic = 0;
  double probability = 1;
};

struct Interval {
  double low = 0;
  double high = 0;
};

struct KernelFit {
  KernelMaximum maximum;
  double equity_premium = 0;
  std::optional<VolatilityTest> test;  // For the scaled form.

  // 95% intervals from resamples in blocks of 21 days: for each c, and then b. Empty without any.
  std::vector<Interval> intervals;
  int resamples = 0;  // That converged.
};

// Throws Error if the search does not converge.
KernelFit FitKernel(const KernelSample& sample, const KernelFitOptions& options,
                    const Progress& progress = {});

}  // namespace volmon
