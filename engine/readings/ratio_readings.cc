#include "engine/readings/ratio_readings.h"

#include <array>
#include <cmath>

#include "base/caveat.h"
#include "engine/kernel/density_ratio.h"
#include "engine/kernel/prospect_kernel.h"
#include "engine/numerics/pause_point.h"
#include "engine/readings/kernel_readings.h"

namespace volmon {
namespace {

using enum Metric;

constexpr NoValue kIndexTooLow{Status::kNoFit, "the index is too low for the return model"};

constexpr KernelMetrics kMonthRatio =
    AtKernelReturns(kRatio1m90, kRatio1m95, kRatio1m100, kRatio1m105, kRatio1m110);
constexpr KernelMetrics kHalfYearRatio =
    AtKernelReturns(kRatio6m90, kRatio6m95, kRatio6m100, kRatio6m105, kRatio6m110);
constexpr KernelMetrics kYearRatio =
    AtKernelReturns(kRatio12m90, kRatio12m95, kRatio12m100, kRatio12m105, kRatio12m110);
constexpr KernelMetrics kSixthMonthRatio =
    AtKernelReturns(kRatioFwd6m90, kRatioFwd6m95, kRatioFwd6m100, kRatioFwd6m105, kRatioFwd6m110);
constexpr KernelMetrics kTwelfthMonthRatio = AtKernelReturns(
    kRatioFwd12m90, kRatioFwd12m95, kRatioFwd12m100, kRatioFwd12m105, kRatioFwd12m110);
constexpr KernelMetrics kProspectRatio =
    AtKernelReturns(kProspect90, kProspect95, kProspect100, kProspect105, kProspect110);

struct Horizon {
  HorizonDistribution risk_neutral;
  PhysicalLaw physical;
  KernelCurve kernel;
};

// A kernel, with the log returns at which it rests on quotes.
struct Ratio {
  KernelCurve curve;
  LogRange quoted;
  std::string caveat;
};

Outcome<Horizon> HorizonAt(int months, const FittedSurface& surface, Points index,
                           const ReturnModels& models) {
  PausePoint();
  const double years = YearsOfMonths(months);
  if (months > 1 && (years < surface.slices.front().years || years > surface.slices.back().years)) {
    return NoValue{Status::kTooFewQuotes, "fitted expiries do not surround its horizon"};
  }
  const Outcome<HorizonDistribution> risk_neutral = surface.SmileAt(years);
  if (!risk_neutral) return risk_neutral.why();
  const std::optional<PhysicalLaw> physical = LawOf(models.by_months.at(months), index, months);
  if (!physical) return kIndexTooLow;
  return Horizon{*risk_neutral, *physical, OverLikelyRange(*physical, [&](double gross) {
                   return ButterflyKernel(*risk_neutral, *physical, gross);
                 })};
}

// A butterfly rests on quotes if both its wings do.
Outcome<Ratio> RatioOf(const Outcome<Horizon>& horizon) {
  if (!horizon) return horizon.why();
  const HorizonDistribution& law = horizon->risk_neutral;
  const double width = ButterflyWidth(law);
  const LogRange quoted{std::log(std::exp(law.quoted.low) + width),
                        std::log(std::exp(law.quoted.high) - width)};
  return Ratio{horizon->kernel, quoted, law.caveat};
}

// The kernel of the month that ends at `through`. It averages over the returns before that month,
// so most of those must be quoted.
Outcome<Ratio> ForwardRatio(const Outcome<Horizon>& before, const Outcome<Horizon>& through,
                            const IndexProcess& process, const ReturnModel& month, Points index) {
  constexpr double kMostUnquoted = 0.1;  // The physical chance of passing the quotes on one side.
  if (!through) return through.why();
  if (!before) return before.why();
  const double low = std::log(before->physical.Quantile(kMostUnquoted));
  const double high = std::log(before->physical.Quantile(1 - kMostUnquoted));
  const LogRange& earlier = before->risk_neutral.quoted;
  const LogRange& later = through->risk_neutral.quoted;
  if (!earlier.Covers(low) || !earlier.Covers(high)) return kBeyondQuotes;
  return Ratio{
      ForwardKernel({before->kernel, before->physical, process}, through->kernel, month, index),
      {later.low - low, later.high - high},
      JoinCaveats({before->risk_neutral.caveat, through->risk_neutral.caveat})};
}

// Writes a kernel's curve, and its metrics by `value_at`, which is asked only within that curve.
void WriteRatio(const Outcome<Ratio>& ratio, CurveId curve, const KernelMetrics& metrics,
                const std::function<double(double)>& value_at, std::string_view model_caveat,
                Reading& reading) {
  for (const auto& [gross, metric] : metrics) {
    if (!ratio) {
      reading.Set(metric, ratio.why());
    } else if (!ratio->curve.Covers(gross)) {
      reading.Set(metric, {Status::kNoFit, "a return outside the likely 99%"});
    } else if (!ratio->quoted.Covers(std::log(gross))) {
      reading.Set(metric, kBeyondQuotes);
    } else {
      reading.Set(metric, value_at(gross), JoinCaveats({model_caveat, ratio->caveat}));
    }
  }
  if (!ratio) return;
  reading.SetCurve(curve, ratio->curve.returns, [&](double gross) {
    return ratio->quoted.Covers(std::log(gross)) ? ratio->curve.At(gross) : NAN;
  });
}

// Writes a row for each gross return, from the metrics that are already in the reading.
void WriteRatioTable(Reading& reading) {
  constexpr std::array kColumns{kMonthRatio,      kHalfYearRatio,     kYearRatio,
                                kSixthMonthRatio, kTwelfthMonthRatio, kProspectRatio};
  for (std::size_t row = 0; row < kMonthRatio.size(); ++row) {
    Item item{std::to_string(std::lround(100 * kMonthRatio[row].gross)) + "%"};
    for (const KernelMetrics& column : kColumns) {
      const Value& value = reading[column[row].metric];
      item.numbers.push_back(value.ok() ? std::optional(value.number) : std::nullopt);
    }
    reading.AddItem(std::move(item));
  }
}

}  // namespace

void WriteRatios(const FittedSurface& surface, const MonthVolatility& index,
                 const ReturnModels& models, Reading& reading) {
  const auto at = [&](int months) { return HorizonAt(months, surface, index.level, models); };
  const auto forward = [&](int months, const Outcome<Horizon>& through) {
    return ForwardRatio(through ? at(months - 1) : through, through,
                        models.by_months.at(months - 1).index, models.by_months.at(1), index.level);
  };
  const Outcome<Horizon> month = at(1);
  const Outcome<Horizon> half = at(6);
  const Outcome<Horizon> year = at(12);
  const std::string caveat =
      JoinCaveats({ParameterCaveat(models.estimated_on, reading.underlying), index.caveat});
  const auto write = [&](const Outcome<Ratio>& ratio, CurveId curve, const KernelMetrics& metrics) {
    const auto from_curve = [&](double gross) { return ratio->curve.At(gross); };
    WriteRatio(ratio, curve, metrics, from_curve, caveat, reading);
  };
  write(RatioOf(month), CurveId::kRatio1mCurve, kMonthRatio);
  write(RatioOf(half), CurveId::kRatio6mCurve, kHalfYearRatio);
  write(RatioOf(year), CurveId::kRatio12mCurve, kYearRatio);
  write(forward(6, half), CurveId::kRatioFwd6mCurve, kSixthMonthRatio);
  write(forward(12, year), CurveId::kRatioFwd12mCurve, kTwelfthMonthRatio);
  if (month) {
    const ProspectKernel prospect(month->physical, month->risk_neutral.law.Mean(),
                                  month->risk_neutral.inverse_discount_factor);
    // The prospect kernel steps at the break-even return, which its curve would blur.
    const auto exactly = [&](double gross) { return prospect.At(gross); };
    WriteRatio(Ratio{OverLikelyRange(prospect.law(), exactly)}, CurveId::kProspectCurve,
               kProspectRatio, exactly, caveat, reading);
  } else {
    write(month.why(), CurveId::kProspectCurve, kProspectRatio);
  }
  WriteRatioTable(reading);
}

}  // namespace volmon
