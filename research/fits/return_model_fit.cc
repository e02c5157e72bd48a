#include "research/fits/return_model_fit.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "engine/numerics/likelihood.h"
#include "engine/numerics/running_regression.h"

namespace volmon {
namespace {

constexpr int kTradingDaysPerMonth = 21;
constexpr std::size_t kFewestPeriods = 15;  // That do not overlap.
constexpr std::size_t kFewestReturns = 500;
// The search stays where the skewed t has a variance, and differs from a normal or one-sided law.
constexpr double kLeastNu = 2.01;
constexpr double kLargestNu = 200;
constexpr double kLargestXi = 20;

struct Observation {
  double simple_return = 0;
  Points index;
  std::optional<Points> later_index;
};

IndexProcess FitIndexProcess(const std::vector<Observation>& observations, const ReturnModel& model,
                             int months) {
  RunningRegression regression(4);
  for (const auto& [simple_return, index, later] : observations) {
    const double shock = (simple_return - model.mu) / model.Deviation(ScaledIndex(index, months));
    if (later)
      regression.Add({1, ScaledIndex(index, 1), shock, shock * shock}, ScaledIndex(*later, 1));
  }
  const auto c = regression.Coefficients();
  if (!c) throw Error("the index does not vary enough to fit its process");
  return {(*c)[0] / (1 - (*c)[1]), (*c)[1], (*c)[2], (*c)[3],
          std::sqrt(regression.MeanSquaredResidual(*c))};
}

}  // namespace

ReturnModelFit FitReturnModel(const DailyValues& closes, const DailyValues& index, int months,
                              const Progress& progress) {
  const int horizon = kTradingDaysPerMonth * months;
  const std::vector<std::pair<Date, double>> days(closes.begin(), closes.end());
  ReturnModelFit fit;
  std::vector<Observation> observations;
  double variance = 0;
  double implied = 0;
  for (std::size_t t = 0; t + horizon < days.size(); ++t) {
    const auto& [date, close] = days[t];
    const auto& [later_date, later_close] = days[t + horizon];
    const bool spans_hole_in_closes = later_date - date > Days(2 * horizon);
    if (!index.contains(date) || spans_hole_in_closes) continue;
    Observation& observation =
        observations.emplace_back(Observation{later_close / close - 1, {index.at(date)}});
    if (index.contains(later_date)) observation.later_index = {index.at(later_date)};
    variance += std::pow(observation.simple_return, 2);
    implied += std::pow(ScaledIndex(observation.index, months), 2);
    if (observations.size() == 1) fit.from = date;
    fit.to = later_date;
  }
  fit.returns = observations.size();
  if (const std::size_t needed = std::max(kFewestReturns, kFewestPeriods * horizon);
      fit.returns < needed) {
    throw Error(
        "too little data: {} days have a close, an index and a close {} trading days on, but this "
        "horizon needs {}",
        fit.returns, horizon, needed);
  }

  // The search runs over 1 / nu, in which the normal law is near and not infinitely far.
  const auto model_of = [](const std::vector<double>& x) {
    return ReturnModel{x[0], x[1], x[2], x[3], 1 / x[4]};
  };
  const auto terms = [&](const std::vector<double>& x) {
    const ReturnModel model = model_of(x);
    if (!(model.xi > 1 / kLargestXi && model.xi < kLargestXi && model.nu > kLeastNu &&
          model.nu < kLargestNu))
      return std::vector<double>();
    const SkewedT shock(model.xi, model.nu);
    std::vector<double> values;
    values.reserve(observations.size());
    for (const Observation& observation : observations) {
      const double deviation = model.Deviation(ScaledIndex(observation.index, months));
      if (deviation <= 0) return std::vector<double>();
      values.push_back(shock.LogDensity((observation.simple_return - model.mu) / deviation) -
                       std::log(deviation));
    }
    return values;
  };
  const auto report = [](std::vector<double> x) {
    x.back() = 1 / x.back();
    return x;
  };
  const auto maximum = MaximiseLikelihood({terms,
                                           report,
                                           {0, 0, std::sqrt(variance / implied), 1, 0.125},
                                           {0.01, 0.01, 0.1, 0.1, 0.05},
                                           horizon},
                                          progress);
  if (!maximum)
    throw Error(
        "the search for the skewed t did not converge: the returns' tails may be no heavier than a "
        "normal law's, or the sample too short");
  fit.model = model_of(maximum->parameters);
  fit.model.index = FitIndexProcess(observations, fit.model, months);
  fit.standard_errors = maximum->standard_errors;

  fit.log_likelihood = maximum->log_likelihood;
  return fit;
}

}  // namespace volmon
