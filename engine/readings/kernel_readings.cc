#include "engine/readings/kernel_readings.h"

#include <cmath>
#include <tuple>

namespace volmon {
namespace {

using enum Metric;

constexpr KernelMetrics kKernelMetrics =
    AtKernelReturns(kKernel90, kKernel95, kKernel100, kKernel105, kKernel110);
constexpr std::array<MetricAtReturn, 3> kPutMetrics{
    {{0.90, kPut90}, {0.95, kPut95}, {1.00, kPut100}}};

void WriteShape(const ProjectedKernel& kernel, const std::vector<double>& points,
                std::string_view caveat, Reading& reading) {
  for (const auto& [gross, metric] : kKernelMetrics) reading.Set(metric, kernel.At(gross), caveat);
  // Each slope is the kernel at the higher return less that at the lower (Koeter's table 2.2).
  reading.Set(kKernelSlope90, kernel.At(1) - kernel.At(0.90), caveat);
  reading.Set(kKernelSlope95, kernel.At(1) - kernel.At(0.95), caveat);
  reading.Set(kKernelSlope105, kernel.At(1.05) - kernel.At(1), caveat);
  reading.Set(kKernelSlope110, kernel.At(1.10) - kernel.At(1), caveat);
  reading.Set(kKernelTrough, {Status::kNoFit, "the kernel has no trough among likely returns"});
  if (const auto trough = kernel.Trough(points.front(), points.back()))
    reading.Set(kKernelTrough, 100 * *trough, caveat);
  reading.SetCurve(CurveId::kKernelCurve, points, [&](double gross) { return kernel.At(gross); });
}

void WritePhysicalLaw(const ProjectedKernel& kernel, const HorizonDistribution& month,
                      std::string_view caveat, Reading& reading) {
  const Moments physical = kernel.physical();
  const Moments risk_neutral = month.law.ComputeMoments();
  reading.Set(kPVol, physical.Volatility(month.years).value, caveat);
  reading.Set(kPSkew, physical.skewness, caveat);
  reading.Set(kPKurt, physical.kurtosis, caveat);
  reading.Set(kPCrash, kernel.crash_chance(), caveat);
  reading.Set(kErp1m, 100 * kernel.equity_premium(), caveat);
  reading.Set(
      kKernelVrp,
      risk_neutral.Volatility(month.years).squared() - physical.Volatility(month.years).squared(),
      caveat);
  reading.Set(kKernelSrp, physical.skewness - risk_neutral.skewness, caveat);
  for (const auto& [strike, metric] : kPutMetrics)
    reading.Set(metric, 100 * kernel.ExpectedPutReturn(strike), caveat);

  const std::vector<double> points = CurvePoints(month);
  reading.SetCurve(CurveId::kPDensity, points,
                   [&](double gross) { return kernel.PhysicalDensity(std::log(gross)) / gross; });
  std::vector<double> strikes;
  for (std::size_t i = 0; i < points.size() && points[i] <= 1; i += 2) strikes.push_back(points[i]);
  reading.SetCurve(CurveId::kPutCurve, strikes,
                   [&](double strike) { return 100 * kernel.ExpectedPutReturn(strike); });
}

}  // namespace

std::vector<double> CurvePoints(const HorizonDistribution& month) {
  // The points run from five implied volatilities down to three up: nearly all of an index's law.
  constexpr int kLowestTenth = -50;
  constexpr int kHighestTenth = 30;
  const double volatility = std::sqrt(month.law.Variance().value);
  std::vector<double> points;
  for (int tenths = kLowestTenth; tenths <= kHighestTenth; ++tenths)
    points.push_back(std::exp(volatility * tenths / 10));
  return points;
}

std::string ParameterCaveat(const Symbol& estimated_on, const Symbol& used_on,
                            std::string_view otherwise) {
  return estimated_on == used_on ? std::string(otherwise)
                                 : "the parameters were estimated on " + estimated_on.str();
}

void WriteKernel(const Outcome<HorizonDistribution>& month, const Outcome<Forecast>& forecast,
                 const KernelParameters& parameters, Reading& reading) {
  if (!month || !forecast) {
    reading.SetAll(month ? forecast.why() : month.why());
    return;
  }
  const Outcome<ProjectedKernel> kernel =
      ProjectedKernel::Project(*month, forecast->monthly_volatility, parameters);
  if (!kernel) {
    reading.SetAll(kernel.why());
    return;
  }
  const std::string caveat =
      ParameterCaveat(parameters.estimated_on, reading.underlying,
                      month->caveat.empty() ? forecast->caveat : month->caveat);
  const std::vector<double> points = CurvePoints(*month);
  WriteShape(*kernel, points, caveat, reading);
  WritePhysicalLaw(*kernel, *month, caveat, reading);
  for (const auto& [sigma, metric, curve] :
       {std::tuple(parameters.calm, kKernel90Calm, CurveId::kKernelCalm),
        std::tuple(parameters.stressed, kKernel90Stressed, CurveId::kKernelStressed)}) {
    const Outcome<ProjectedKernel> other = kernel->AtVolatility(sigma);
    if (!other) {
      reading.Set(metric, other.why());
      continue;
    }
    reading.Set(metric, other->At(0.9), caveat);
    reading.SetCurve(curve, points, [&](double gross) { return other->At(gross); });
  }
  for (const Value& value : reading.values) reading.AddCaveat(value.metric, forecast->caveat);
}

}  // namespace volmon
