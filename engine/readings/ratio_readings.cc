#include "engine/readings/ratio_readings.h"

#include <array>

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

Outcome<Horizon> HorizonAt(int months, const FittedSurface& surface, Points index,
                           const ReturnModels& models) {
  PausePoint();
  const double years = YearsOfMonths(months);
  if (months > 1 && (years < surface.slices.front().years || years > surface.slices.back().years)) {
    return NoValue{Status::kTooFewQuotes, "fitted expiries do not surround its horizon"};
  }
  const Outcome<HorizonDistribution> risk_neutral = surface.LawAt(years);
  if (!risk_neutral) return risk_neutral.why();
  const std::optional<PhysicalLaw> physical = LawOf(models.by_months.at(months), index, months);
  if (!physical) return kIndexTooLow;
  return Horizon{*risk_neutral, *physical, OverLikelyRange(*physical, [&](double gross) {
                   return ButterflyKernel(*risk_neutral, *physical, gross);
                 })};
}

Outcome<KernelCurve> KernelOf(const Outcome<Horizon>& horizon) {
  return horizon ? Outcome(horizon->kernel) : horizon.why();
}

// Writes a kernel's curve, and its metrics by `value_at`, which is asked only within that curve.
void WriteRatio(const Outcome<KernelCurve>& kernel, CurveId curve, const KernelMetrics& metrics,
                const std::function<double(double)>& value_at, std::string_view caveat,
                Reading& reading) {
  for (const auto& [gross, metric] : metrics) {
    if (!kernel) {
      reading.Set(metric, kernel.why());
    } else if (kernel->Covers(gross)) {
      reading.Set(metric, value_at(gross), caveat);
    } else {
      reading.Set(metric, {Status::kNoFit, "a return outside the likely 99%"});
    }
  }
  if (kernel)
    reading.SetCurve(curve, kernel->returns, [&](double gross) { return kernel->At(gross); });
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

void WriteRatios(const FittedSurface& surface, Points index, const ReturnModels& models,
                 Reading& reading) {
  const auto at = [&](int months) { return HorizonAt(months, surface, index, models); };
  const auto forward = [&](int months, const Outcome<Horizon>& through) -> Outcome<KernelCurve> {
    const Outcome<Horizon> before = through ? at(months - 1) : through.why();
    if (!before) return before.why();
    return ForwardKernel({before->kernel, before->physical, models.by_months.at(months - 1).index},
                         through->kernel, models.by_months.at(1), index);
  };
  const Outcome<Horizon> month = at(1);
  const Outcome<Horizon> half = at(6);
  const Outcome<Horizon> year = at(12);
  const std::string caveat = ParameterCaveat(models.estimated_on, reading.underlying,
                                             month ? month->risk_neutral.caveat : "");
  const auto write = [&](const Outcome<KernelCurve>& kernel, CurveId curve,
                         const KernelMetrics& metrics) {
    const auto from_curve = [&](double gross) { return kernel->At(gross); };
    WriteRatio(kernel, curve, metrics, from_curve, caveat, reading);
  };
  write(KernelOf(month), CurveId::kRatio1mCurve, kMonthRatio);
  write(KernelOf(half), CurveId::kRatio6mCurve, kHalfYearRatio);
  write(KernelOf(year), CurveId::kRatio12mCurve, kYearRatio);
  write(forward(6, half), CurveId::kRatioFwd6mCurve, kSixthMonthRatio);
  write(forward(12, year), CurveId::kRatioFwd12mCurve, kTwelfthMonthRatio);
  if (month) {
    const ProspectKernel prospect(month->physical, month->risk_neutral.law.Mean(),
                                  month->risk_neutral.inverse_discount_factor);
    // The prospect kernel steps at the break-even return, which its curve would blur.
    const auto exactly = [&](double gross) { return prospect.At(gross); };
    WriteRatio(OverLikelyRange(prospect.law(), exactly), CurveId::kProspectCurve, kProspectRatio,
               exactly, caveat, reading);
  } else {
    write(month.why(), CurveId::kProspectCurve, kProspectRatio);
  }
  WriteRatioTable(reading);
}

}  // namespace volmon
