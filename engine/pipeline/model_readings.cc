#include "engine/pipeline/model_readings.h"

#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "engine/kernel/return_grid.h"

namespace volmon {
namespace {

constexpr std::array<std::pair<Metric, double>, 5> kKernelPoints{{{Metric::kKernel90, 0.90},
                                                                  {Metric::kKernel95, 0.95},
                                                                  {Metric::kKernel100, 1.00},
                                                                  {Metric::kKernel105, 1.05},
                                                                  {Metric::kKernel110, 1.10}}};

// Gross returns from five implied volatilities down to three up: nearly all of an index's law.
std::vector<double> CurvePoints(const HorizonLaw& month) {
  const double volatility = std::sqrt(month.law.Variance().value);
  std::vector<double> points;
  for (int tenths = -50; tenths <= 30; ++tenths)
    points.push_back(std::exp(volatility * tenths / 10));
  return points;
}

}  // namespace

void WriteSurface(const Outcome<FittedSurface>& surface, const Outcome<HorizonLaw>& month,
                  Reading& reading) {
  if (!month) reading.SetAll(month.why());
  if (!surface) return;
  reading.Set(Metric::kFitInside, static_cast<double>(surface->inside) / surface->two_sided);
  reading.Set(Metric::kFitExpiries, static_cast<double>(surface->slices.size()));
  reading.Set(Metric::kFitRejected, surface->impossible);
  if (!month) return;

  const Mixture& law = month->law;
  const Moments moments = law.ComputeMoments();
  reading.Set(Metric::kQVol, moments.Volatility(month->years).value, month->caveat);
  reading.Set(Metric::kQSkew, moments.skewness, month->caveat);
  reading.Set(Metric::kQKurt, moments.kurtosis, month->caveat);
  reading.Set(Metric::kQCrash, law.Cdf(std::log(ReturnGrid::kCrashReturn)), month->caveat);
  reading.SetCurve(CurveId::kQDensity, CurvePoints(*month),
                   [&](double gross) { return law.Density(std::log(gross)) / gross; });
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
