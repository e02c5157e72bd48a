#include "market/splits.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

#include "base/text.h"
#include "market/roots.h"

namespace volmon {
namespace {

// The usual ratios. Each also stands for its reverse.
constexpr auto kSplitRatios =
    std::to_array<double>({1.25, 4.0 / 3, 1.5, 2,  2.5, 3,  4,  5,  6,  7,  8,   10,  12,
                           15,   20,      25,  30, 35,  40, 50, 60, 75, 80, 100, 200, 1000});

// A gap is ordinary unless it is over this factor, and over so many daily deviations.
constexpr double kLeastGap = 1.2;
constexpr double kLeastGapInDeviations = 5;

// Shares gap by less than this factor on their earnings far more often than they split by it.
constexpr double kLeastClearGap = 1.4;

// No gap over this factor is taken for a true move on the word of the prices alone.
constexpr double kLargestTrueGap = 2.5;

// A gap is near a ratio if an ordinary night's return could make up the rest.
constexpr double kNearInDeviations = 2;
constexpr double kNearAtLeast = 0.02;
constexpr double kNearAtMost = 0.08;

// These are multiples of an ordinary day's variance. The floor keeps a price that has stood still
// from making any move look large.
constexpr double kTurbulentMultiple = 9;
constexpr double kOddMultiple = 100;
constexpr double kLeastTypicalVariance = 2.5e-5;

// A variance holds a move if it is at least this share of the move's square.
constexpr double kShareThatHoldsMove = 0.5;

double NearestSplit(double log_return) {
  const double ratio = std::ranges::min(kSplitRatios, {}, [&](double each) {
    return std::abs(std::log(each) - std::abs(log_return));
  });
  return log_return < 0 ? ratio : 1 / ratio;
}

}  // namespace

bool IsVolatilityIndex(const Symbol& symbol) {
  const std::string_view name = symbol.view();
  // VIXY and VIXM are funds, which split often.
  return name == "VIX" || name == "VVIX" || (name.starts_with("VIX") && IsDigit(name[3]));
}

bool CanSplit(const Symbol& underlying) {
  return !IsCoin(underlying) && !IsVolatilityIndex(underlying);
}

double GapVerdict::ReturnIn(double log_return) const {
  return doubt == Doubt::kUnclearMove ? 0 : log_return + std::log(split);
}

bool IsLargeGap(double log_return) { return std::abs(log_return) >= std::log(kLeastGap); }

GapVerdict JudgeGap(const Gap& gap) {
  const double size = std::abs(gap.log_return);
  const double deviation = std::sqrt(gap.typical_variance);
  if (!IsLargeGap(size) || size < kLeastGapInDeviations * deviation) return {};

  const double split = NearestSplit(gap.log_return);
  const double rest = std::abs(gap.log_return + std::log(split));
  const double near = std::clamp(kNearInDeviations * deviation, kNearAtLeast, kNearAtMost);
  if (size < std::log(kLeastClearGap)) return {.doubt = Doubt::kOddMove};
  if (rest <= near && !gap.is_turbulent) return {split, Doubt::kInferredSplit};
  const bool is_unclear = rest <= 2 * near || size > std::log(kLargestTrueGap);
  return {.doubt = is_unclear ? Doubt::kUnclearMove : Doubt::kOddMove};
}

bool IsTurbulent(double variance, double typical_variance) {
  return variance > kTurbulentMultiple * std::max(typical_variance, kLeastTypicalVariance);
}

bool IsOdd(double variance, double typical_variance) {
  return variance > kOddMultiple * std::max(typical_variance, kLeastTypicalVariance);
}

double VarianceOverHole(double typical_variance, std::chrono::days apart) {
  return apart > kLongestNight ? typical_variance * static_cast<double>(apart.count())
                               : typical_variance;
}

double SplitAsStated(double stated, double log_return) {
  return std::ranges::min({1.0, stated, 1 / stated}, {},
                          [&](double split) { return std::abs(log_return + std::log(split)); });
}

void JudgeCloses(double previous_close, double typical_variance, DailyRecord& day) {
  const double log_return = std::log(day.close / previous_close);
  const bool holds_move = day.variance >= kShareThatHoldsMove * log_return * log_return &&
                          IsTurbulent(day.variance, typical_variance);
  GapVerdict verdict;
  if (day.split > 0) {
    verdict.split = SplitAsStated(day.split, log_return);
  } else {
    verdict = JudgeGap({log_return, typical_variance, IsTurbulent(day.variance, typical_variance)});
    if (!IsLargeGap(log_return)) return;
  }
  day.split = verdict.split;
  day.doubt = std::max(day.doubt, verdict.doubt);
  if (holds_move && (verdict.split != 1 || verdict.doubt == Doubt::kUnclearMove)) {
    day.variance = typical_variance;
    day.downside = day.downside > 0 ? typical_variance / 2 : 0;
    day.quarticity = day.quarticity > 0 ? typical_variance * typical_variance : 0;
  }
}

std::string NameOfSplit(double split) {
  constexpr double kRounding = 0.002;
  const double ratio = std::max(split, 1 / split);
  double fewer = 1;
  for (const double shares : {4, 3, 2, 1}) {
    if (std::abs(ratio * shares / std::round(ratio * shares) - 1) < kRounding) fewer = shares;
  }
  const double more = ratio * fewer;
  return fmt::format("{:.4g}-for-{:.4g}", split > 1 ? more : fewer, split > 1 ? fewer : more);
}

}  // namespace volmon
