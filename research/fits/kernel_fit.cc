#include "research/fits/kernel_fit.h"

#include <algorithm>
#include <cmath>
#include <random>

#include "base/error.h"
#include "engine/numerics/likelihood.h"

namespace volmon {
namespace {

// The trading days of a month: returns that start this far apart do not overlap.
constexpr std::size_t kBlock = 21;

double Percentile(std::vector<double> values, double share) {
  std::ranges::sort(values);
  const double place = share * static_cast<double>(values.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)],
                   place - static_cast<double>(below));
}

// With b held the likelihood is concave, so that is solved first, from a flat kernel.
KernelMaximum Maximise(const KernelSample& sample, const KernelParameters& start, bool holds_b) {
  const std::vector<double> all(sample.days.size(), 1);
  std::optional<KernelMaximum> maximum = MaximiseKernel(sample, all, start, true);
  if (maximum && !holds_b) maximum = MaximiseKernel(sample, all, maximum->parameters, false);
  if (!maximum)
    throw Error(
        "the search for the kernel did not converge: try a lower --order, or a longer sample");
  return *maximum;
}

VolatilityTest TestVolatility(const KernelSample& sample, const KernelParameters& free) {
  const KernelMaximum held =
      Maximise(sample, {.b = 0, .c = std::vector<double>(free.c.size())}, true);
  std::vector<double> ratios(kBlock);
  ParallelFor(kBlock, [&](std::size_t offset) {
    std::vector<double> weights(sample.days.size());
    for (std::size_t t = offset; t < weights.size(); t += kBlock) weights[t] = 1;
    const auto without = MaximiseKernel(sample, weights, held.parameters, true);
    // So few months may not pin b down. Holding it at the whole sample's then understates the
    // ratio.
    auto with = MaximiseKernel(sample, weights, free, false);
    if (!with) with = MaximiseKernel(sample, weights, free, true);
    if (with && without)
      ratios[offset] = std::max(2 * (with->log_likelihood - without->log_likelihood), 0.0);
  });
  VolatilityTest test{held.log_likelihood};
  for (const double ratio : ratios) test.statistic += ratio / kBlock;
  test.probability = RatioTestProbability(test.statistic, 1);
  return test;
}

// Each resample has its own seed, so the result does not depend on the number of cores.
void Bootstrap(const KernelSample& sample, const KernelFitOptions& options,
               const Progress& progress, KernelFit& fit) {
  const std::size_t count = sample.days.size();
  std::vector<std::optional<KernelMaximum>> maxima(options.resamples);
  ParallelFor(
      maxima.size(),
      [&](std::size_t i) {
        std::seed_seq seed{options.seed, options.seed >> 32, std::uint64_t{i}};
        std::mt19937_64 random(seed);
        std::vector<double> weights(count);
        for (std::size_t drawn = 0, day = 0; drawn < count; ++drawn, ++day) {
          if (drawn % kBlock == 0) day = random() % count;
          ++weights[day % count];
        }
        maxima[i] = MaximiseKernel(sample, weights, fit.maximum.parameters, false);
      },
      progress);

  std::erase(maxima, std::nullopt);
  fit.resamples = static_cast<int>(maxima.size());
  if (10 * fit.resamples < 9 * options.resamples) {
    throw Error("only {} of {} resamples converged, too few for intervals: try a lower --order",
                fit.resamples, options.resamples);
  }
  const std::size_t size = fit.maximum.parameters.c.size();
  for (std::size_t j = 0; j <= size; ++j) {
    std::vector<double> draws(maxima.size());
    std::ranges::transform(maxima, draws.begin(), [&](const auto& m) {
      return j < size ? m->parameters.c[j] : m->parameters.b;
    });
    fit.intervals.push_back({Percentile(draws, 0.025), Percentile(draws, 0.975)});
  }
}

}  // namespace

KernelFit FitKernel(const KernelSample& sample, const KernelFitOptions& options,
                    const Progress& progress) {
  KernelParameters start{.form = options.form, .b = 1, .degree = options.degree};
  start.c.assign(static_cast<std::size_t>(options.order) *
                     (options.form == KernelForm::kBivariate ? options.degree + 1 : 1),
                 0);
  if (options.form == KernelForm::kNig) start.c = {1.5, -0.5, 0.5, 1.5};
  std::vector<double> sigmas(sample.days.size());
  std::ranges::transform(sample.days, sigmas.begin(), &KernelObservation::sigma);
  start.calm = Percentile(sigmas, 0.1);
  start.stressed = Percentile(sigmas, 0.9);

  KernelFit fit{Maximise(sample, start, options.form != KernelForm::kScaled)};
  fit.equity_premium = MeanEquityPremium(sample, fit.maximum.parameters);
  if (options.form == KernelForm::kScaled)
    fit.test = TestVolatility(sample, fit.maximum.parameters);
  if (options.resamples > 0) Bootstrap(sample, options, progress, fit);
  return fit;
}

}  // namespace volmon
