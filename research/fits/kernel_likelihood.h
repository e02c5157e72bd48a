#pragma once

#include <optional>
#include <span>

#include "engine/kernel/kernel_parameters.h"
#include "research/history/kernel_sample.h"

namespace volmon {

struct KernelMaximum {
  KernelParameters parameters;
  double log_likelihood = 0;  // Of the log returns.
};

// Maximises the likelihood of the realized returns (Schreindorfer and Sichert 2023, equation 3)
// from `start`, whose form and size it keeps. Each day counts `weights` times. Nothing if the
// search does not converge.
std::optional<KernelMaximum> MaximiseKernel(const KernelSample& sample,
                                            std::span<const double> weights,
                                            const KernelParameters& start, bool holds_b);

// The mean over days of the physical less the risk-neutral mean return, as a decimal a year.
double MeanEquityPremium(const KernelSample& sample, const KernelParameters& parameters);

}  // namespace volmon
