#include <algorithm>

#include "base/error.h"
#include "research/studies/quality_study.h"
#include "research/studies/studies.h"
#include "research/studies/study_parts.h"

namespace volmon {
namespace {

constexpr std::size_t kFewestComparedDays = 30;

Study::Table FreshnessTable() {
  return {.key = "freshness",
          .title = "Stale values, and each log change on the one before",
          .columns = {{"series", "Series"},
                      {"days", "Days", 0},
                      {"unchanged", "Unchanged %"},
                      {"longest_run", "Longest run", 0},
                      {"daily", "Daily"},
                      {"daily_t", "t"},
                      {"monthly", "Monthly"},
                      {"monthly_t", "t"}}};
}

Study::Table AgreementTable() {
  return {.key = "agreement",
          .title = "Our index less the official one, in points",
          .columns = {{"maturity", "Maturity"},
                      {"days", "Days", 0},
                      {"mean", "Mean", 3},
                      {"standard_error", "s.e.", 3},
                      {"mean_absolute", "Mean absolute", 3},
                      {"correlation", "Correlation", 4},
                      {"worst", "Worst"},
                      {"worst_day", "On"}}};
}

void AddFreshness(Study& study, const Study::Line& series) {
  if (series.values.size() < kFewestComparedDays) return;
  const Freshness freshness = FreshnessOf(series.values);
  Study::Table& table = study.tables.front();
  table.rows.push_back({series.label, static_cast<double>(series.values.size()),
                        100 * freshness.unchanged, static_cast<double>(freshness.longest_run)});
  AddEstimate(freshness.daily, 1, 1, table.rows.back());
  AddEstimate(freshness.monthly, 1, 1, table.rows.back());
  study.from = std::min(study.from, series.values.begin()->first);
  study.to = std::max(study.to, series.values.rbegin()->first);
}

void AddAgreement(Study& study, int months, const DailyValues& ours, const DailyValues& official) {
  const std::optional<Agreement> agreement = Compare(ours, official);
  if (!agreement) return;
  const Regression& difference = agreement->difference;
  study.tables.back().rows.push_back(
      {MonthsName(months), static_cast<double>(difference.observations), difference.coefficients[0],
       difference.standard_errors[0], agreement->mean_absolute, agreement->correlation,
       agreement->worst, FormatDate(agreement->worst_day)});
  Study::Line& line =
      study.charts.back().lines.emplace_back(Study::Line{MonthsName(months), MonthsName(months)});
  for (const auto& [date, value] : ours) {
    if (official.contains(date)) line.values[date] = value - official.at(date);
  }
}

}  // namespace

Study StudyQuality(const FitData& data) {
  IndexHistories ours;
  for (const OptionDay& day : data.option_days) {
    for (const auto& [months, points] : day.indices) ours[months][day.date] = points.value;
  }
  Study study{
      .title = "Quality of the data",
      .from = Date::max(),
      .to = Date::min(),
      .figures = {{{"option_days", "Days with option quotes", 0},
                   static_cast<double>(data.option_days.size())}},
      .tables = {FreshnessTable(), AgreementTable()},
      .charts = {{.key = "levels",
                  .title = "Indices",
                  .explanation = "Ours from the option files, and the official ones.",
                  .unit = "Points (annualised %)"},
                 {.key = "differences",
                  .title = "Our index less the official one",
                  .explanation = "By maturity, on the days that both have.",
                  .unit = "Points"}},
      .notes = {"Late prices give changes a positive slope, and noise a negative one. Volatility's "
                "own reversion gives a slightly negative one."}};
  for (const auto& [source, indices] :
       {std::pair<std::string, const IndexHistories&>("ours", ours), {"official", data.indices}}) {
    for (const auto& [months, values] : indices) {
      const Study::Line line{source + '_' + MonthsName(months), source + ' ' + MonthsName(months),
                             values};
      AddFreshness(study, line);
      if (months == indices.begin()->first) study.charts.front().lines.push_back(line);
    }
  }
  if (study.tables.front().rows.empty())
    throw Error("too little data: the study needs an index on {} days or more",
                kFewestComparedDays);
  AddFreshness(study, {"closes", "closes", data.closes});
  for (const auto& [months, official] : data.indices)
    AddAgreement(study, months, ours[months], official);
  if (study.tables.back().rows.empty()) {
    study.charts.pop_back();
    study.notes.emplace_back(
        "Comparing needs both option files and --index, with 20 days in common.");
  }
  return study;
}

}  // namespace volmon
