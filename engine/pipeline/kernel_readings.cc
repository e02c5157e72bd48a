#include "engine/pipeline/kernel_readings.h"

#include <array>
#include <cmath>
#include <utility>
#include <vector>

namespace volmon {
namespace {

constexpr std::array<std::pair<Metric, double>, 5> kKernelPoints{{{Metric::kKernel90, 0.90},
                                                                  {Metric::kKernel95, 0.95},
                                                                  {Metric::kKernel100, 1.00},
                                                                  {Metric::kKernel105, 1.05},
                                                                  {Metric::kKernel110, 1.10}}};

}  // namespace

// From five implied volatilities down to three up: nearly all of an index's law.
std::vector<double> CurvePoints(const HorizonLaw& month) {
  const double volatility = std::sqrt(month.law.Variance().value);
  std::vector<double> points;
  for (int tenths = -50; tenths <= 30; ++tenths)
    points.push_back(std::exp(volatility * tenths / 10));
  return points;
}

void WriteKernel(const Outcome<HorizonLaw>& month, const Outcome<Forecast>& forecast,
                 const KernelParameters& parameters, Reading& reading) {
  const Outcome<ProjectedKernel> kernel =
      !month      ? month.why()
      : !forecast ? forecast.why()
                  : ProjectKernel(*month, forecast->monthly_volatility, parameters);
  if (!kernel) {
    reading.SetAll(kernel.why());
    return;
  }
  std::string_view caveat = month->caveat.empty() ? forecast->caveat : month->caveat;
  if (parameters == KernelParameters{} && reading.underlying.view() != "SPX") {
    caveat = "the kernel's parameters were estimated on the S&P 500";
  }
  for (const auto& [metric, gross] : kKernelPoints) reading.Set(metric, kernel->At(gross), caveat);
  reading.Set(Metric::kPVol, kernel->physical.Volatility(month->years).value, caveat);
  reading.Set(Metric::kPSkew, kernel->physical.skewness, caveat);
  reading.Set(Metric::kPKurt, kernel->physical.kurtosis, caveat);
  reading.Set(Metric::kPCrash, kernel->crash_chance, caveat);
  reading.Set(Metric::kErp1m, 100 * kernel->equity_premium, caveat);

  const std::vector<double> points = CurvePoints(*month);
  reading.SetCurve(CurveId::kKernel, points, [&](double gross) { return kernel->At(gross); });
  reading.SetCurve(CurveId::kPDensity, points, [&](double gross) {
    return kernel->PhysicalDensity(*month, std::log(gross)) / gross;
  });
}

}  // namespace volmon
