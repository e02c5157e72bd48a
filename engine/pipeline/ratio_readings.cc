#include "engine/pipeline/ratio_readings.h"

#include <array>

#include "engine/kernel/density_ratio.h"
#include "engine/kernel/prospect_kernel.h"
#include "engine/numerics/pause_point.h"
#include "engine/pipeline/kernel_readings.h"

namespace volmon {
namespace {

constexpr NoValue kIndexTooLow{Status::kNoFit, "the index is too low for the return model"};

struct Horizon {
  HorizonLaw risk_neutral;
  PhysicalLaw physical;
  KernelCurve kernel;
};

Outcome<Horizon> HorizonAt(int months, const FittedSurface& surface, Points index,
                           const ReturnModels& models) {
  PausePoint();
  const double years = YearsOf(Days(30 * months));
  if (months > 1 && (years < surface.slices.front().years || years > surface.slices.back().years)) {
    return NoValue{Status::kTooFewQuotes, "fitted expiries do not surround its horizon"};
  }
  const Outcome<HorizonLaw> risk_neutral = surface.LawAt(years);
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
  std::optional<ProspectKernel> prospect;
  if (month)
    prospect.emplace(month->physical, month->risk_neutral.law.Mean(), month->risk_neutral.growth);

  // In the order of the catalogue's metrics, curves and columns.
  const std::array<Outcome<KernelCurve>, 6> kernels{
      KernelOf(month),
      KernelOf(half),
      KernelOf(year),
      forward(6, half),
      forward(12, year),
      prospect ? Outcome(OverLikelyRange(prospect->law(),
                                         [&](double gross) { return prospect->At(gross); }))
               : month.why()};
  const std::string caveat = ParameterCaveat(models.estimated_on, reading.underlying,
                                             month ? month->risk_neutral.caveat : "");
  Metric metric = Metric::kRatio1m90;
  std::vector<Item> rows;
  rows.reserve(kKernelReturns.size());
  for (const double gross : kKernelReturns)
    rows.push_back({std::to_string(std::lround(100 * gross)) + "%"});
  for (std::size_t i = 0; i < kernels.size(); ++i) {
    const Outcome<KernelCurve>& kernel = kernels[i];
    for (std::size_t row = 0; row < rows.size(); ++row, metric = After(metric, 1)) {
      const double gross = kKernelReturns[row];
      if (kernel && kernel->Covers(gross)) {
        // The prospect kernel steps at the break-even return, which its curve would blur.
        reading.Set(metric, i + 1 == kernels.size() ? prospect->At(gross) : kernel->At(gross),
                    caveat);
      } else {
        reading.Set(metric, kernel ? NoValue{Status::kNoFit, "a return outside the likely 99%"}
                                   : kernel.why());
      }
      rows[row].numbers.push_back(reading[metric].ok() ? std::optional(reading[metric].number)
                                                       : std::nullopt);
    }
    const auto curve = static_cast<CurveId>(static_cast<std::size_t>(CurveId::kRatio1m) + i);
    if (kernel)
      reading.SetCurve(curve, kernel->returns, [&](double gross) { return kernel->At(gross); });
  }
  for (Item& row : rows) reading.AddItem(std::move(row));
}

}  // namespace volmon
