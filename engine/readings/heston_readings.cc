#include "engine/readings/heston_readings.h"

#include <cmath>

#include "base/caveat.h"
#include "engine/readings/kernel_readings.h"

namespace volmon {

void WriteHeston(const MonthVolatility& index, const std::optional<MarketPath>& path,
                 const Outcome<HorizonDistribution>& month, const HestonParameters& parameters,
                 Reading& reading) {
  using enum Metric;
  const double v = parameters.SpotVariance(index.level);
  const std::string_view at_floor =
      v > 0 ? "" : "the index is so low that spot variance is at its floor of zero";
  const std::string caveat = JoinCaveats(
      {ParameterCaveat(parameters.estimated_on, reading.underlying), index.caveat, at_floor});
  reading.SetAll({Status::kWarmingUp, "the realized kernel needs prices of the underlying"});
  reading.Set(kHestonVol, AnnualVariance{v}.points().value, caveat);
  reading.Set(kHestonErp, 100 * parameters.mu() * v, caveat);
  reading.Set(kHestonVrp, 1e4 * parameters.lambda() * v, caveat);
  reading.Set(kHestonSharpe, parameters.mu() * std::sqrt(v), caveat);
  if (path) {
    const KernelPath kernel = RealizedKernelPath(parameters, *path);
    reading.Set(kHestonPath, 100 * kernel.total(), caveat);
    reading.Set(kHestonPathReturn, 100 * kernel.from_return, caveat);
    reading.Set(kHestonPathVariance, 100 * kernel.from_variance, caveat);
  }

  const NoValue why =
      month ? NoValue{Status::kNoFit, "a return too unlikely under Heston's model"} : month.why();
  constexpr KernelMetrics kMarginalMetrics =
      AtKernelReturns(kHeston90, kHeston95, kHeston100, kHeston105, kHeston110);
  for (const MetricAtReturn& point : kMarginalMetrics) reading.Set(point.metric, why);
  if (!month) return;
  const MarginalKernel marginal(parameters, v, month->years, month->law.Mean(),
                                month->inverse_discount_factor);
  for (const auto& [gross, metric] : kMarginalMetrics) {
    if (const auto kernel = marginal.At(gross)) reading.Set(metric, *kernel, caveat);
  }
  reading.SetCurve(CurveId::kHestonCurve, CurvePoints(*month),
                   [&](double gross) { return marginal.At(gross).value_or(NAN); });
}

}  // namespace volmon
