#include "research/studies/quality_study.h"

#include <algorithm>
#include <cmath>

#include "base/check.h"

namespace volmon {
namespace {

constexpr std::size_t kFewest = 20;
constexpr int kWeekOfLags = 5;
constexpr int kMonthOfLags = 21;

// Values further apart than these have a hole between them.
constexpr std::chrono::days kLongestDailyStep{7};
constexpr std::chrono::days kLongestMonthlyStep{40};

// Changes across a longer hole than `longest_step` are left out.
std::optional<Regression> Autoregress(const std::vector<std::pair<Date, double>>& series,
                                      std::chrono::days longest_step, int lags) {
  std::vector<double> changes;
  std::vector<double> before;
  for (std::size_t i = 2; i < series.size(); ++i) {
    if (std::max(series[i].first - series[i - 1].first, series[i - 1].first - series[i - 2].first) >
        longest_step)
      continue;
    changes.push_back(std::log(series[i].second / series[i - 1].second));
    before.push_back(std::log(series[i - 1].second / series[i - 2].second));
  }
  return changes.size() < kFewest ? std::nullopt : Regress(changes, {before}, lags);
}

}  // namespace

Freshness FreshnessOf(const DailyValues& series) {
  VOLMON_CHECK(series.size() >= 2);
  const std::vector<std::pair<Date, double>> days(series.begin(), series.end());
  std::vector<std::pair<Date, double>> months;
  for (const auto& [month, date] : LastDatesOf(series)) months.emplace_back(date, series.at(date));
  Freshness freshness{.daily = Autoregress(days, kLongestDailyStep, kWeekOfLags),
                      .monthly = Autoregress(months, kLongestMonthlyStep, 1)};
  int run = 0;
  for (std::size_t i = 1; i < days.size(); ++i) {
    run = days[i].second == days[i - 1].second ? run + 1 : 0;
    freshness.unchanged += run > 0 ? 1 / static_cast<double>(days.size() - 1) : 0;
    freshness.longest_run = std::max(freshness.longest_run, run);
  }
  return freshness;
}

std::optional<Agreement> Compare(const DailyValues& ours, const DailyValues& theirs) {
  Agreement agreement;
  std::vector<double> own;
  std::vector<double> other;
  std::vector<double> differences;
  for (const auto& [date, value] : ours) {
    if (!theirs.contains(date)) continue;
    own.push_back(value);
    other.push_back(theirs.at(date));
    const double difference = value - other.back();
    differences.push_back(difference);
    agreement.mean_absolute += std::abs(difference);
    if (std::abs(difference) < std::abs(agreement.worst)) continue;
    agreement.worst = difference;
    agreement.worst_day = date;
  }
  if (differences.size() < kFewest) return std::nullopt;
  agreement.difference = Regress(differences, {}, kMonthOfLags).value();
  agreement.mean_absolute /= static_cast<double>(differences.size());
  agreement.correlation =
      Covariance(own, other) / std::sqrt(Covariance(own, own) * Covariance(other, other));
  return agreement;
}

}  // namespace volmon
