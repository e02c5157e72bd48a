#include "engine/readings/term_readings.h"

#include <cmath>

#include "base/caveat.h"
#include "engine/premia/two_factor.h"
#include "engine/premia/variance_premium.h"
#include "engine/readings/kernel_readings.h"

namespace volmon {
namespace {

using enum Metric;

// The metrics of one of kBenchmarkMonths. One month's forecast and premium are the fast lane's.
struct MaturityMetrics {
  int months;
  std::optional<Metric> forecast, premium;
  Metric realized, rich, expected, discount;
};

constexpr auto kMaturityMetrics = std::to_array<MaturityMetrics>({
    {1, std::nullopt, std::nullopt, kVrp1mRealized, kRich1m, kExpected1m, kDiscount1m},
    {3, kHar3m, kVrp3m, kVrp3mRealized, kRich3m, kExpected3m, kDiscount3m},
    {6, kHar6m, kVrp6m, kVrp6mRealized, kRich6m, kExpected6m, kDiscount6m},
    {12, kHar12m, kVrp12m, kVrp12mRealized, kRich12m, kExpected12m, kDiscount12m},
});

// What is known of one maturity.
struct Maturity {
  Outcome<double> swap = NoValue{};
  Outcome<double> forecast = NoValue{};
  Outcome<double> premium = NoValue{};
  Outcome<double> realized = NoValue{};
  Outcome<double> fitted = NoValue{};
  Outcome<double> rich = NoValue{};
  Outcome<double> expected = NoValue{};
  Outcome<double> discount = NoValue{};
  std::string_view realized_caveat;
  std::string swap_caveat;
};

using Maturities = std::map<int, Maturity>;

double LogVariance(double points) { return 2 * std::log(points / 100); }

// `benchmark` is a place in kBenchmarkMonths.
Outcome<AnnualVariance> ForecastFor(std::size_t benchmark, const Outcome<Forecast>& forecast) {
  if (!forecast) return forecast.why();
  if (benchmark == 0) return forecast->variance;
  return forecast->longer[benchmark - 1];
}

Outcome<double> PremiumOf(const Outcome<double>& swap, const Outcome<AnnualVariance>& forecast) {
  if (!swap) return swap.why();
  if (!forecast) return forecast.why();
  return VariancePremium({*swap}, forecast->points());
}

Maturities SwapsOf(const Outcome<SwapCurve>& curve) {
  Maturities maturities;
  for (int months = 1; months <= kLongestSwapMonths; ++months) {
    const Outcome<SwapValues> values = curve ? curve->At(YearsOfMonths(months)) : curve.why();
    Maturity& maturity = maturities[months];
    maturity.swap =
        values ? Outcome(values->variance.Over(values->years).points().value) : values.why();
    if (values) maturity.swap_caveat = values->Caveat();
  }
  return maturities;
}

void AddForecasts(const Outcome<Forecast>& forecast, const RealizedPast& past,
                  Maturities& maturities) {
  for (std::size_t i = 0; i < kBenchmarkMonths.size(); ++i) {
    Maturity& maturity = maturities[kBenchmarkMonths[i]];
    const Outcome<AnnualVariance> variance = ForecastFor(i, forecast);
    maturity.forecast = variance ? Outcome(variance->points().value) : variance.why();
    maturity.premium = PremiumOf(maturity.swap, variance);
    maturity.realized = past.premia[i];
    maturity.realized_caveat = past.caveats[i];
  }
}

constexpr NoValue kFactorUnseen{
    Status::kNoFit, "the curve is too short, or too unlike the model, to show this factor"};

// The two factors, in points.
struct CurveFactors {
  Outcome<double> short_term;
  Outcome<double> long_term;
};

Outcome<double> FactorInPoints(double rate, double error) {
  // A factor has no value if its error is over this share of it, and so half that in points.
  constexpr double kWidestError = 0.2;
  if (!(rate > 0))
    return NoValue{Status::kNoFit, "the curve is so steep that a factor is negative"};
  if (!(error <= kWidestError * rate)) return kFactorUnseen;
  return PointsOfRate(rate).value;
}

CurveFactors AddTwoFactors(const TwoFactorParameters& parameters, Maturities& maturities) {
  MonthlyRates rates;
  for (const auto& [months, maturity] : maturities) {
    if (maturity.swap) rates[months] = MonthlyRate({std::exp(LogVariance(*maturity.swap))});
  }
  const NoValue too_few{Status::kTooFewQuotes,
                        "the two factors need swaps of three months or more"};
  const std::optional<Factors> factors = FactorsOf(parameters, rates);
  for (auto& [months, maturity] : maturities) {
    maturity.rich = maturity.swap ? too_few : maturity.swap.why();
    if (!factors || !maturity.swap) continue;
    maturity.fitted = PointsOfRate(LoadingsOf(parameters, months).RateAt(*factors)).value;
    maturity.rich = *maturity.swap - *maturity.fitted;
  }
  if (!factors) return {too_few, too_few};
  const Factors errors = ErrorsOf(parameters, rates, *factors);
  // Over fewer months the two factors load almost alike, and the long one takes up all the noise.
  constexpr int kMonthsForLongFactor = 6;
  const bool is_long_enough = rates.rbegin()->first >= kMonthsForLongFactor;
  return {FactorInPoints(factors->short_term, errors.short_term),
          is_long_enough ? FactorInPoints(factors->long_term, errors.long_term) : kFactorUnseen};
}

Outcome<double> ExpectedLogVariance(const DiscountParameters& parameters, int months,
                                    const Outcome<AnnualVariance>& last_month,
                                    const Maturities& maturities) {
  if (!parameters.weights.contains(months))
    return NoValue{Status::kWarmingUp,
                   "the split needs --parameters from `volmon fit curve` that reach this maturity"};
  if (!last_month) return last_month.why();
  const std::vector<double>& weights = parameters.weights.at(months);
  double sum = weights[0] + weights[1] * std::log(last_month->value) +
               weights[2] * parameters.default_spread;
  for (int month = 1; month + 2 < std::ssize(weights); ++month) {
    const Outcome<double>& swap = maturities.at(month).swap;
    if (!swap)
      return NoValue{swap.why().status,
                     "the split needs the swap of every month that it was fitted on"};
    sum += weights[month + 2] * LogVariance(*swap);
  }
  return sum;
}

void AddSplit(const DiscountParameters& parameters, const RealizedPast& past,
              Maturities& maturities) {
  for (auto& [months, maturity] : maturities) {
    const Outcome<double> log =
        maturity.swap ? ExpectedLogVariance(parameters, months, past.last_month, maturities)
                      : maturity.swap;
    maturity.expected = log ? Outcome(100 * std::exp(*log / 2)) : log;
    maturity.discount = log ? Outcome(100 * (*log - LogVariance(*maturity.swap))) : log;
  }
}

}  // namespace

void WriteTerm(const Outcome<SwapCurve>& curve, const Outcome<Forecast>& forecast,
               const RealizedPast& past, const TwoFactorParameters& two_factor,
               const DiscountParameters& discount, Reading& reading) {
  Maturities maturities = SwapsOf(curve);
  AddForecasts(forecast, past, maturities);
  const CurveFactors factors = AddTwoFactors(two_factor, maturities);
  AddSplit(discount, past, maturities);

  const std::string_view forecast_caveat = forecast ? forecast->caveat : "";
  // The two factors and the split take the swaps of every month.
  std::string curve_caveat = ParameterCaveat(two_factor.estimated_on, reading.underlying);
  for (const auto& [months, maturity] : maturities)
    curve_caveat = JoinCaveats({curve_caveat, maturity.swap_caveat});
  reading.SetOutcome(kCurveShort, curve ? factors.short_term : curve.why(), curve_caveat);
  reading.SetOutcome(kCurveLong, curve ? factors.long_term : curve.why(), curve_caveat);
  for (const MaturityMetrics& metrics : kMaturityMetrics) {
    const Maturity& maturity = maturities[metrics.months];
    if (metrics.forecast) reading.SetOutcome(*metrics.forecast, maturity.forecast, forecast_caveat);
    if (metrics.premium)
      reading.SetOutcome(*metrics.premium, maturity.premium,
                         JoinCaveats({maturity.swap_caveat, forecast_caveat}));
    reading.SetOutcome(metrics.realized, maturity.realized, maturity.realized_caveat);
    reading.SetOutcome(metrics.rich, maturity.rich, curve_caveat);
    reading.SetOutcome(metrics.expected, maturity.expected, curve_caveat);
    reading.SetOutcome(metrics.discount, maturity.discount, curve_caveat);
  }
  for (const auto& [months, m] : maturities) {
    Item item{std::to_string(months) + "m"};
    for (const Outcome<double>& number :
         {m.swap, m.forecast, m.premium, m.realized, m.fitted, m.rich, m.expected, m.discount})
      item.numbers.push_back(number.optional());
    if (m.swap) reading.AddItem(std::move(item));
  }
}

}  // namespace volmon
