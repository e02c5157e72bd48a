#include "engine/readings/kernel_readings.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/caveat.h"

namespace volmon {
namespace {

using enum Metric;

constexpr KernelMetrics kKernelMetrics =
    AtKernelReturns(kKernel90, kKernel95, kKernel100, kKernel105, kKernel110);
constexpr std::array<MetricAtReturn, 3> kPutMetrics{
    {{0.90, kPut90}, {0.95, kPut95}, {1.00, kPut100}}};

// The variance premium is judged against at least this share of the risk-neutral variance.
constexpr double kTypicalPremiumShare = 0.4;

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

// Writes the physical skewness and kurtosis, and the premium, where the tails do not decide them.
void WriteHigherMoments(const ProjectedKernel& kernel, const HorizonDistribution& month,
                        std::string_view caveat, Reading& reading) {
  // The physical mass beyond the quotes on each side is taken to be known within this share.
  constexpr double kMassDoubt = 0.5;
  const Moments physical = kernel.physical();
  double skewness_doubt = 0;
  double kurtosis_doubt = 0;
  for (const double puts : {1 - kMassDoubt, 1 + kMassDoubt}) {
    for (const double calls : {1 - kMassDoubt, 1 + kMassDoubt}) {
      const Moments other = kernel.PhysicalWithTailsTimes(puts, calls);
      skewness_doubt = std::max(skewness_doubt, std::abs(other.skewness - physical.skewness));
      kurtosis_doubt = std::max(kurtosis_doubt, std::abs(other.kurtosis / physical.kurtosis - 1));
    }
  }
  const Outcome<double> skewness = FirmSkewness(physical.skewness, skewness_doubt);
  const Outcome<double> risk_neutral =
      FirmSkewness(month.law.ComputeMoments().skewness, month.doubts.skewness);
  reading.SetOutcome(kPSkew, skewness, caveat);
  reading.SetOutcome(kPKurt, FirmKurtosis(physical.kurtosis, kurtosis_doubt), caveat);
  if (skewness && risk_neutral) {
    reading.Set(kKernelSrp, *skewness - *risk_neutral, caveat);
  } else {
    reading.Set(kKernelSrp, skewness ? risk_neutral.why() : skewness.why());
  }
}

void WritePhysicalLaw(const ProjectedKernel& kernel, const HorizonDistribution& month,
                      std::string_view caveat, Reading& reading) {
  const Points physical = kernel.physical().Volatility(month.years);
  const Points risk_neutral = month.law.ComputeMoments().Volatility(month.years);
  reading.Set(kPVol, physical.value, caveat);
  reading.SetOutcome(kPCrash, FirmCrashChance(kernel.crash_chance(), month), caveat);
  reading.Set(kErp1m, 100 * kernel.equity_premium(), caveat);
  // The premium is a difference, so a doubt of the risk-neutral variance weighs more in it.
  const double premium = risk_neutral.squared() - physical.squared();
  const double premium_doubt =
      month.doubts.second_moment * risk_neutral.squared() /
      std::max(std::abs(premium), kTypicalPremiumShare * risk_neutral.squared());
  reading.SetOutcome(kKernelVrp, FirmVolatility(premium, premium_doubt), caveat);
  for (const auto& [strike, metric] : kPutMetrics) {
    if (month.IsQuotedAt(strike)) {
      reading.Set(metric, 100 * kernel.ExpectedPutReturn(strike), caveat);
    } else {
      reading.Set(metric, kBeyondQuotes);
    }
  }

  const std::vector<double> points = DensityPoints(month);
  reading.SetCurve(CurveId::kPDensity, points,
                   [&](double gross) { return kernel.PhysicalDensity(std::log(gross)) / gross; });
  std::vector<double> strikes;
  for (std::size_t i = 0; i < points.size() && points[i] <= 1; i += 2) {
    if (month.IsQuotedAt(points[i])) strikes.push_back(points[i]);
  }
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

std::vector<double> DensityPoints(const HorizonDistribution& month) {
  std::vector<double> points = CurvePoints(month);
  if (month.doubts.Caveat().empty()) return points;
  std::erase_if(points, [&](double gross) { return !month.IsQuotedAt(gross); });
  return points;
}

Outcome<double> FirmCrashChance(double chance, const HorizonDistribution& month) {
  // The chance cannot exceed that of ending below the lowest quote.
  constexpr double kNegligibleChance = 0.005;
  const bool is_firm = month.IsQuotedAt(ReturnGrid::kCrashReturn) ||
                       month.law.Cdf(month.quoted.low) < kNegligibleChance;
  return is_firm ? Outcome(chance) : kBeyondQuotes;
}

std::string ParameterCaveat(const Symbol& estimated_on, const Symbol& used_on) {
  return estimated_on == used_on ? "" : "the parameters were estimated on " + estimated_on.str();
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
  // The physical law is the risk-neutral one reweighted, so it must lie mostly among the quotes.
  constexpr double kMostBeyondQuotes = 0.18;
  if (kernel->ChanceBeyondQuotes() > kMostBeyondQuotes) {
    reading.SetAll(
        {Status::kTooFewQuotes, "too many likely returns lie beyond the quoted strikes"});
    return;
  }
  const std::string caveat =
      JoinCaveats({ParameterCaveat(parameters.estimated_on, reading.underlying), month->caveat,
                   forecast->caveat});
  const std::vector<double> points = CurvePoints(*month);
  WriteShape(*kernel, points, caveat, reading);
  WritePhysicalLaw(*kernel, *month, caveat, reading);
  WriteHigherMoments(*kernel, *month, caveat, reading);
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
}

}  // namespace volmon
