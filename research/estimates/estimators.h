#pragma once

#include <string>
#include <vector>

#include "config/parameter_file.h"
#include "monitor/report/study.h"
#include "research/estimates/estimates.h"
#include "research/estimates/forecast_report.h"
#include "research/fits/heston_fit.h"
#include "research/fits/kernel_fit.h"
#include "research/inputs/fit_data.h"

namespace volmon {

// What a fit found, for people and for the engine.
template <typename Findings>
struct Estimated {
  Findings findings;
  ParameterFile parameters;
};

// Each fit takes data that was loaded with the needs above it. It throws Error if there is too
// little, or if its search does not converge.

inline constexpr DataNeeds kKernelNeeds{.detail = DayDetail::kMonthLaw};
Estimated<Estimates> EstimateKernel(const FitData& data, const KernelFitOptions& options,
                                    const Feedback& feedback = {});

inline constexpr DataNeeds kHestonNeeds{.detail = DayDetail::kWednesdaySmiles};
Estimated<Estimates> EstimateHeston(const FitData& data, Restriction restriction,
                                    const Feedback& feedback = {});

inline constexpr DataNeeds kSkewTNeeds{};
Estimated<Estimates> EstimateSkewT(const FitData& data, int months, const Feedback& feedback = {});

// Fits the two-factor curve, and the VAR behind variance discount rates. The spread may be empty.
inline constexpr DataNeeds kCurveNeeds{.detail = DayDetail::kMonthEndCurve};
Estimated<Study> EstimateCurve(const FitData& data, const DailyValues& default_spread);

// Baa less Aaa yields on the days that both files have. Empty if both paths are.
DailyValues LoadDefaultSpread(const std::string& baa_path, const std::string& aaa_path,
                              const InputOptions& input);

// One underlying's daily variance.
struct ForecastData {
  std::vector<DailyRecord> days;
  bool in_percent = false;  // The file gave variance in percent squared.
};

// Without an index file, the variants that use the swap rate are not compared.
ForecastData LoadForecastData(const std::vector<std::string>& history_paths,
                              const std::string& index_path, const InputOptions& input,
                              const Markets& markets, const Feedback& feedback = {});
Estimated<ForecastReport> EstimateForecast(const ForecastData& data, const HarSpec& spec);

}  // namespace volmon
